// Open space around a few round obstacles.
SetFactory("OpenCASCADE");

Rectangle(1) = {0, -1, 0, 5, 2};
x[] = {1.55, 2.1, 2.75, 3.45, 4.2};
y[] = {0.35, -0.45, 0.3, -0.3, 0.35};
r[] = {0.2, 0.26, 0.16, 0.3, 0.24};
For k In {0:#x[] - 1}
  Disk(2 + k) = {x[k], y[k], 0, r[k]};
EndFor
BooleanDifference(10) = {Surface{1}; Delete;}{Surface{2:1 + #x[]}; Delete;};

round[] = Curve In BoundingBox{0.1, -0.9, -1, 4.9, 0.9, 1};
sides[] = Curve{:};
sides[] -= {round[]};
Physical Curve("cylinders") = {round[]};
Physical Curve("far") = {sides[]};
Physical Surface("air") = {10};
