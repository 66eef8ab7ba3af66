// The space between the unit sphere and a far field of radius 3.
SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 3};
Sphere(2) = {0, 0, 0, 1};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};

inner() = Surface In BoundingBox{-2, -2, -2, 2, 2, 2};
outer() = Surface{:};
outer() -= inner();
Physical Surface("sphere") = inner();
Physical Surface("far_field") = outer();
Physical Volume("air") = {3};

MeshSize{PointsOf{Surface{outer()};}} = 1;
MeshSize{PointsOf{Surface{inner()};}} = 0.5;
Mesh.MeshSizeMax = 1;
Mesh.ElementOrder = 2;
