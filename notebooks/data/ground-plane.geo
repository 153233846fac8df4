// A circuit board, in millimetres: a ground plane, and above it a region for the antenna.
// Mesh it with: gmsh ground-plane.geo -2 -format msh41 -o ground-plane.msh
coarse = 12;
fine = 5;

// The ground plane is 50 by 50 and lies below y = 0. Points 4 and 5 make sure that an edge lies at the feed.
Point(1) = {-25, -50, 0, coarse};
Point(2) = {25, -50, 0, coarse};
Point(3) = {25, 0, 0, fine};
Point(4) = {15, 0, 0, fine};
Point(5) = {10, 0, 0, fine};
Point(6) = {-25, 0, 0, fine};

// The design region is 50 by 20.
Point(7) = {25, 20, 0, fine};
Point(8) = {-25, 20, 0, fine};

For i In {1:6}
  Line(i) = {i, i % 6 + 1};
EndFor
Line(7) = {3, 7};
Line(8) = {7, 8};
Line(9) = {8, 6};

// The two surfaces share lines 3 to 5, and so their nodes: current can cross from one to the other.
Curve Loop(1) = {1:6};
Plane Surface(1) = {1};
Curve Loop(2) = {7, 8, 9, -5, -4, -3};
Plane Surface(2) = {2};

Physical Surface("ground") = {1};
Physical Surface("design") = {2};
