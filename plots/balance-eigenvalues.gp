# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "balance-eigenvalues"
columns = 3
rows = 1
panel_width = 520
panel_height = 400

# The look of every figure. otbench copies this file into each script that it writes.
format = ARGC > 0 ? ARG1 : "svg"
width = columns*panel_width
height = rows*panel_height

# symbol_radius is that of a round symbol of size 1, in the pixels of `width`.
if (format eq "png") {
    symbol_radius = 3.3
    set terminal pngcairo enhanced size 2*width,2*height font "DejaVu Sans,11" \
        fontscale 1.5 linewidth 2 dashlength 2.5 pointscale 2.2 background "white"
}
if (format eq "pdf") {
    symbol_radius = 4.0
    set terminal pdfcairo enhanced size width/96.0,height/96.0 font "DejaVu Sans,11" fontscale 0.4
}
if (format eq "svg") {
    symbol_radius = 4.5
    set terminal svg enhanced size width,height font "DejaVu Sans,11" fontscale 1.1 background "white"
}
set output name.".".format
set encoding utf8
set palette defined (0 "#ffffff", 0.15 "#c6dbef", 0.5 "#3182bd", 1 "#08204a")
set cbrange [0:255]
unset colorbox
set errorbars 0.6
set grid lt 1 lc rgb "#ebebeb" lw 0.6
set title font ",12"

# About how many pixels a unit of x takes, given the axes' spans (0 for a free y) and their margin.
lesser(a, b) = a < b ? a : b
unit_length(x, y, margin) = lesser(1.0*(panel_width - margin)/x, y > 0 ? 1.0*(panel_height - margin)/y : 1e300)

fresh_panel = 'unset label; unset logscale; set size noratio; set bmargin; ' \
    .'set border 3 lc rgb "#555555"; ' \
    .'set xtics out nomirror norotate center enhanced scale 0.7,0.35 textcolor rgb "#222222"; ' \
    .'set ytics out nomirror enhanced scale 0.7,0.35 textcolor rgb "#222222"; ' \
    .'set format "%.8g"; set grid xtics ytics back; set key default; ' \
    .'set key Left reverse noenhanced samplen 3 spacing 1.1 font ",10"'

set multiplot layout rows,columns

eval fresh_panel
$d1 << END
0 3.996802889e-15
2 5.884182031e-15
4 1.268873895e-12
6 5.087664401e-09
8 0.0001106124533
10 0.2215639445
12 5.822228279
14 47.02972668
16 61565.28011
18 12339292.04
20 288455653.3
22 3.716218124e+10
24 4.802196606e+12
END
$d2 << END
0 3.996802889e-15
2 3.996802889e-15
4 3.996802889e-15
6 7.327471963e-15
8 6.661338148e-15
10 4.996003611e-15
12 4.996003611e-15
14 4.996003611e-15
16 4.996003611e-15
18 5.884182031e-15
20 6.217248938e-15
22 5.773159728e-15
24 4.996003611e-15
END
$d3 << END
0 3.996802889e-15
2 3.996802889e-15
4 6.550315845e-15
6 7.21644966e-15
8 3.996802889e-15
10 5.662137426e-15
12 6.661338148e-15
14 3.996802889e-15
16 4.773959006e-15
18 7.993605777e-15
20 3.996802889e-15
22 5.773159728e-15
24 8.215650382e-15
END
$d4 << END
0 3.996802889e-15
2 3.996802889e-15
4 5.884182031e-15
6 4.107825191e-15
8 3.996802889e-15
10 4.662936703e-15
12 3.552713679e-15
14 3.996802889e-15
16 5.329070518e-15
18 5.440092821e-15
20 3.996802889e-15
22 4.884981308e-15
24 5.995204333e-15
END
set title "Dense, randomly scaled" noenhanced
set xlabel "orders of magnitude in the bad scaling" noenhanced
set xrange [-0.72:24.72]
set xtics 5
set ylabel "eigenvalue error" noenhanced
set yrange [1.56320603022e-16:1.09139993328e+14]
set logscale y
set ytics ("10^{-16}" 1e-16 0, "" 1e-15 1, "" 1e-14 1, "" 1e-13 1, "10^{-12}" 1e-12 0, "" 1e-11 1, "" 1e-10 1, "" 1e-09 1, "10^{-8}" 1e-08 0, "" 1e-07 1, "" 1e-06 1, "" 1e-05 1, "10^{-4}" 0.0001 0, "" 0.001 1, "" 0.01 1, "" 0.1 1, "10^{0}" 1 0, "" 10 1, "" 100 1, "" 1000 1, "10^{4}" 10000 0, "" 100000 1, "" 1e+06 1, "" 1e+07 1, "10^{8}" 1e+08 0, "" 1e+09 1, "" 1e+10 1, "" 1e+11 1, "10^{12}" 1e+12 0, "" 1e+13 1, "" 1e+14 1, "" 1e+15 1, "10^{16}" 1e+16 0, "" 1e+17 1, "" 1e+18 1, "" 1e+19 1)
unit = unit_length(25.44, 0, 90)
set key top left
plot $d1 u 1:2 w linespoints lc rgb "#00444444" dt (6,4) lw 1.8 pt 7 ps 0.7 title "not balanced", \
     $d2 u 1:2 w linespoints lc rgb "#00999933" dt solid lw 1.8 pt 10 ps 0.7 title "dgebal", \
     $d3 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 title "osborne-random", \
     $d4 u 1:2 w linespoints lc rgb "#00000000" dt solid lw 1.8 pt 4 ps 0.7 title "newton"

eval fresh_panel
$d1 << END
0 5.884182031e-15
2 1.887379142e-14
4 5.396794123e-13
6 1.415956241e-11
8 1.014270223e-09
10 2.866080081e-08
12 3.074024317e-06
14 0.0002124205495
16 0.009715207123
18 0.02762865752
20 0.08491822755
22 0.0632554705
24 0.1365318322
END
$d2 << END
0 5.884182031e-15
2 1.887379142e-14
4 5.396794123e-13
6 1.415956241e-11
8 1.014270223e-09
10 2.866080081e-08
12 3.074024317e-06
14 0.0002124205495
16 0.009715207123
18 0.02762865752
20 0.08491822755
22 0.0632554705
24 0.126157238
END
$d3 << END
0 5.884182031e-15
2 1.887379142e-14
4 3.685940442e-14
6 2.320366121e-14
8 5.85087534e-14
10 3.419486916e-14
12 3.375077995e-14
14 3.14193116e-14
16 3.663735981e-14
18 3.519406988e-14
20 2.453592884e-14
22 2.808864252e-14
24 2.553512957e-14
END
$d4 << END
0 5.884182031e-15
2 5.551115123e-15
4 4.884981308e-15
6 6.106226635e-15
8 6.32827124e-15
10 6.550315845e-15
12 5.551115123e-15
14 4.996003611e-15
16 5.884182031e-15
18 5.107025913e-15
20 8.770761895e-15
22 1.021405183e-14
24 4.884981308e-15
END
set title "Convection-diffusion" noenhanced
set xlabel "orders of magnitude in the bad scaling" noenhanced
set xrange [-0.72:24.72]
set xtics 5
set ylabel "eigenvalue error" noenhanced
set yrange [1.03882969554e-15:0.642025782756]
set logscale y
set ytics ("" 1e-15 1, "10^{-14}" 1e-14 0, "" 1e-13 1, "10^{-12}" 1e-12 0, "" 1e-11 1, "10^{-10}" 1e-10 0, "" 1e-09 1, "10^{-8}" 1e-08 0, "" 1e-07 1, "10^{-6}" 1e-06 0, "" 1e-05 1, "10^{-4}" 0.0001 0, "" 0.001 1, "10^{-2}" 0.01 0, "" 0.1 1, "10^{0}" 1 0, "" 10 1, "10^{2}" 100 0)
unit = unit_length(25.44, 0, 90)
set key top left
plot $d1 u 1:2 w linespoints lc rgb "#00444444" dt (6,4) lw 1.8 pt 7 ps 0.7 title "not balanced", \
     $d2 u 1:2 w linespoints lc rgb "#00999933" dt solid lw 1.8 pt 10 ps 0.7 title "dgebal", \
     $d3 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 title "osborne-random", \
     $d4 u 1:2 w linespoints lc rgb "#00000000" dt solid lw 1.8 pt 4 ps 0.7 title "newton"

eval fresh_panel
$d1 << END
0 6.837793217e-15
2 1.239329187e-14
4 2.291500323e-13
6 6.759399316e-12
8 1.27039162e-11
10 2.77427252e-11
12 1.235714517e-10
14 2.054290435e-09
16 1
18 1
20 1
22 1
24 1
END
$d2 << END
0 6.837793217e-15
2 1.244093947e-14
4 2.023379939e-13
6 2.647209012e-12
8 3.396205539e-11
10 5.094300835e-11
12 1.059251022e-10
14 5.39774456e-10
16 3.42646307e-09
18 3.063409471e-08
20 5.995730852e-07
22 5.356324431e-06
24 4.870991601e-05
END
$d3 << END
0 6.837793217e-15
2 5.331256544e-15
4 3.776390612e-15
6 5.578801655e-15
8 5.731375152e-15
10 7.550509784e-15
12 4.768792382e-15
14 6.065276008e-15
16 4.758766086e-15
18 5.467214349e-15
20 4.249413978e-15
22 5.666761467e-15
24 4.914226364e-15
END
$d4 << END
0 6.837793217e-15
2 5.530259263e-15
4 5.662970712e-15
6 3.734130795e-15
8 4.617780456e-15
10 4.996080709e-15
12 3.676435278e-15
14 6.10889122e-15
16 4.516068632e-15
18 5.293098156e-15
20 5.6892837e-15
22 6.634685736e-15
24 5.33831436e-15
END
set title "Jordan block with a corner" noenhanced
set xlabel "orders of magnitude in the bad scaling" noenhanced
set xrange [-0.72:24.72]
set xtics 5
set ylabel "eigenvalue error" noenhanced
set yrange [6.97747470904e-16:5.26900552251]
set logscale y
set ytics ("10^{-16}" 1e-16 0, "" 1e-15 1, "10^{-14}" 1e-14 0, "" 1e-13 1, "10^{-12}" 1e-12 0, "" 1e-11 1, "10^{-10}" 1e-10 0, "" 1e-09 1, "10^{-8}" 1e-08 0, "" 1e-07 1, "10^{-6}" 1e-06 0, "" 1e-05 1, "10^{-4}" 0.0001 0, "" 0.001 1, "10^{-2}" 0.01 0, "" 0.1 1, "10^{0}" 1 0, "" 10 1, "10^{2}" 100 0, "" 1000 1)
unit = unit_length(25.44, 0, 90)
set key top left
plot $d1 u 1:2 w linespoints lc rgb "#00444444" dt (6,4) lw 1.8 pt 7 ps 0.7 title "not balanced", \
     $d2 u 1:2 w linespoints lc rgb "#00999933" dt solid lw 1.8 pt 10 ps 0.7 title "dgebal", \
     $d3 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 title "osborne-random", \
     $d4 u 1:2 w linespoints lc rgb "#00000000" dt solid lw 1.8 pt 4 ps 0.7 title "newton"
unset multiplot
unset output
