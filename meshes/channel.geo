// A channel with a round obstacle at the origin.
radius = 0.4;
far = 0.2;
near = 0.1;

Point(1) = {-2, -1.5, 0, far};
Point(2) = {2.5, -1.5, 0, far};
Point(3) = {2.5, 1.5, 0, far};
Point(4) = {-2, 1.5, 0, far};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};

Point(5) = {0, 0, 0, near};
For k In {0:3}
  Point(6 + k) = {radius * Cos(k * Pi / 2), radius * Sin(k * Pi / 2), 0, near};
EndFor
For k In {0:3}
  Circle(5 + k) = {6 + k, 5, 6 + (k + 1) % 4};
EndFor

Curve Loop(1) = {1:4};
Curve Loop(2) = {5:8};
Plane Surface(1) = {1, 2};

Physical Curve("inflow") = {4};
Physical Curve("outflow") = {2};
Physical Curve("walls") = {1, 3};
Physical Curve("obstacle") = {5:8};
Physical Surface("fluid") = {1};

Mesh.ElementOrder = 2;
