// The unit cube, periodic along all three axes.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 1, 1, 1};

Periodic Surface{2} = {1} Translate{1, 0, 0};
Periodic Surface{4} = {3} Translate{0, 1, 0};
Periodic Surface{6} = {5} Translate{0, 0, 1};

Physical Surface("x_min") = {1};
Physical Surface("x_max") = {2};
Physical Surface("y_min") = {3};
Physical Surface("y_max") = {4};
Physical Surface("z_min") = {5};
Physical Surface("z_max") = {6};
Physical Volume("cube") = {1};

MeshSize{:} = 0.34;
