# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "fig6.7"
columns = 3
rows = 1
panel_width = 500
panel_height = 430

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
2 0.0004496170004
3 0.00260896
4 0.030198279
5 0.771119302
6 12.00483862
END
$d2 << END
7 120
END
$d3 << END
6 12.00483862
7 120
END
$d4 << END
2 0.0001588260002
3 0.0002764199999
4 0.001850735
5 0.019339734
6 0.318295142
7 4.885828666
8 94.50736684
END
$d5 << END
10 120
END
$d6 << END
8 94.50736684
10 120
END
$d7 << END
2 0.0002936559995
3 0.002640846998
4 0.029162912
5 0.140041151
6 0.158544935
7 0.197838023
8 0.213636884
10 0.339945208
15 0.428533007
20 0.526936723
25 0.598225395
30 0.626276573
END
$d8 << END
2 0.0004008340002
3 0.0003228589994
4 0.0003919320006
5 0.0005560949994
6 0.0006334499994
7 0.000738435001
8 0.0006965129996
10 0.0009962579988
15 0.00135511
20 0.001899768
25 0.002155176
30 0.002567988
END
$d9 << END
2 0.0005055000001
3 0.0008066560003
4 0.0009712300016
5 0.00150343
6 0.001959465999
7 0.003808898999
8 0.002575209999
10 0.002574949
15 0.009801095999
20 0.021067746
25 0.026222472
30 0.008652834
END
$d10 << END
2 0.000855197999
3 0.001371794999
4 0.002911479
5 0.005002409001
6 0.009363237001
7 0.011312438
8 0.019262249
10 0.038724013
15 0.206747817
20 0.765403234
25 1.973714018
30 4.85368001
END
$d11 << END
2 0.001706110001
3 0.001002285999
4 0.001756305001
5 0.004581884999
6 0.004115693999
7 0.008111470999
8 0.006457637
10 0.009813073999
15 0.035052147
20 0.055025711
25 0.107983125
30 0.153335779
END
set title "Time" noenhanced
set xlabel "periods k" noenhanced
set xrange [1.16:30.84]
set xtics 5
set ylabel "seconds (×: cut off or too large)" noenhanced
set yrange [8.07251046279e-05:236.099043915]
set logscale y
set ytics ("10^{-5}" 1e-05 0, "" 2e-05 1, "" 3e-05 1, "" 4e-05 1, "" 5e-05 1, "" 6e-05 1, "" 7e-05 1, "" 8e-05 1, "" 9e-05 1, "10^{-4}" 0.0001 0, "" 0.0002 1, "" 0.0003 1, "" 0.0004 1, "" 0.0005 1, "" 0.0006 1, "" 0.0007 1, "" 0.0008 1, "" 0.0009 1, "10^{-3}" 0.001 0, "" 0.002 1, "" 0.003 1, "" 0.004 1, "" 0.005 1, "" 0.006 1, "" 0.007 1, "" 0.008 1, "" 0.009 1, "10^{-2}" 0.01 0, "" 0.02 1, "" 0.03 1, "" 0.04 1, "" 0.05 1, "" 0.06 1, "" 0.07 1, "" 0.08 1, "" 0.09 1, "10^{-1}" 0.1 0, "" 0.2 1, "" 0.3 1, "" 0.4 1, "" 0.5 1, "" 0.6 1, "" 0.7 1, "" 0.8 1, "" 0.9 1, "10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1)
unit = unit_length(29.68, 0, 90)
unset key
plot $d1 u 1:2 w linespoints lc rgb "#00cc79a7" dt solid lw 1.8 pt 13 ps 0.7 title "full LP", \
     $d2 u 1:2 w points lc rgb "#00cc79a7" dt solid lw 1.8 pt 2 ps 1.5 notitle, \
     $d3 u 1:2 w lines lc rgb "#00cc79a7" dt solid lw 0.72 notitle, \
     $d4 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 title "brute-force Sinkhorn", \
     $d5 u 1:2 w points lc rgb "#00e69f00" dt solid lw 1.8 pt 2 ps 1.5 notitle, \
     $d6 u 1:2 w lines lc rgb "#00e69f00" dt solid lw 0.72 notitle, \
     $d7 u 1:2 w linespoints lc rgb "#00d55e00" dt solid lw 1.8 pt 5 ps 0.7 title "Sinkhorn", \
     $d8 u 1:2 w linespoints lc rgb "#00d55e00" dt (6,4) lw 1.8 pt 5 ps 0.7 title "Sinkhorn, degree 5", \
     $d9 u 1:2 w linespoints lc rgb "#00009e73" dt solid lw 1.8 pt 9 ps 0.7 title "MWU, ε = 0.01", \
     $d10 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "COLGEN to 0.001", \
     $d11 u 1:2 w linespoints lc rgb "#00000000" dt solid lw 1.8 pt 4 ps 0.7 title "colgen-stabilised to 1e-5"

eval fresh_panel
$d1 << END
2 1.48
3 1.505125926
4 1.519035859
5 1.527965994
6 1.534131318
END
$d2 << END
2 1.482136471
3 1.507350072
4 1.52119621
5 1.530042824
6 1.536153633
7 1.540627648
8 1.544041351
END
$d3 << END
2 1.482136471
3 1.507350072
4 1.52119621
5 1.530042824
6 1.536153633
7 1.540627648
8 1.544041351
10 1.548900605
15 1.55550112
20 1.558829464
25 1.560821646
30 1.56214139
END
$d4 << END
2 1.489612697
3 1.514283143
4 1.527372833
5 1.535455963
6 1.540922781
7 1.544855457
8 1.547814766
10 1.551963205
15 1.557482008
20 1.560224753
25 1.561861717
30 1.562948551
END
$d5 << END
2 1.486006667
3 1.516088675
4 1.526913832
5 1.536945813
6 1.53991923
7 1.550622087
8 1.550648138
10 1.564716239
15 1.566794685
20 1.564121322
25 1.565113677
30 1.582881628
END
$d6 << END
2 1.48
3 1.505210256
4 1.519049794
5 1.528009493
6 1.534158957
7 1.538713992
8 1.542175171
10 1.547139623
15 1.553947009
20 1.557444438
25 1.559571698
30 1.561002115
END
$d7 << END
2 1.48
3 1.505125926
4 1.519036214
5 1.527966145
6 1.534131537
7 1.538675965
8 1.542142787
10 1.547110496
15 1.553935657
20 1.557433293
25 1.559564575
30 1.56099535
END
set title "Value" noenhanced
set xlabel "periods k" noenhanced
set xrange [1.16:30.84]
set xtics 5
set ylabel "expected worth (lower is better)" noenhanced
set yrange [1.47485591862:1.5880257089]
set ytics 0.02
unit = unit_length(29.68, 0, 90)
set key bottom right
plot $d1 u 1:2 w linespoints lc rgb "#00cc79a7" dt solid lw 1.8 pt 13 ps 0.7 title "full LP", \
     $d2 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 title "brute-force Sinkhorn", \
     $d3 u 1:2 w linespoints lc rgb "#00d55e00" dt solid lw 1.8 pt 5 ps 0.7 title "Sinkhorn", \
     $d4 u 1:2 w linespoints lc rgb "#00d55e00" dt (6,4) lw 1.8 pt 5 ps 0.7 title "Sinkhorn, degree 5", \
     $d5 u 1:2 w linespoints lc rgb "#00009e73" dt solid lw 1.8 pt 9 ps 0.7 title "MWU, ε = 0.01", \
     $d6 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "COLGEN to 0.001", \
     $d7 u 1:2 w linespoints lc rgb "#00000000" dt solid lw 1.8 pt 4 ps 0.7 title "colgen-stabilised to 1e-5"

eval fresh_panel
$d1 << END
2 1e-08
3 1e-08
4 1e-08
5 1e-08
6 1e-08
END
$d2 << END
2 0.002136470816
3 0.002224146446
4 0.002160350462
5 0.002076830086
6 0.002022315257
7 0.00195591244
8 0.001900606322
END
$d3 << END
2 0.002136470816
3 0.002224146446
4 0.002160350462
5 0.002076830086
6 0.002022315257
7 0.00195591244
8 0.001900606322
10 0.001791972996
15 0.001571865321
20 0.001398485051
25 0.00126222699
30 0.001151715215
END
$d4 << END
2 0.009612696934
3 0.00915721727
4 0.008336973394
5 0.007489968802
6 0.006791464034
7 0.006183722126
8 0.005674020828
10 0.004854573498
15 0.003552753589
20 0.002793774057
25 0.002302297307
30 0.001958876358
END
$d5 << END
2 0.006006666667
3 0.01096274929
4 0.007877972791
5 0.008979818536
6 0.005787912197
7 0.01195035228
8 0.008507393093
10 0.01760760765
15 0.01286543065
20 0.006690343292
25 0.005554257769
30 0.02189195288
END
$d6 << END
2 1e-08
3 8.433048435e-05
4 1.393491277e-05
5 4.349859721e-05
6 2.764000604e-05
7 4.225689905e-05
8 3.442622638e-05
10 3.099150578e-05
15 1.77547527e-05
20 1.345894623e-05
25 1.227878704e-05
30 1.244006984e-05
END
$d7 << END
2 1e-08
3 1e-08
4 3.548177419e-07
5 1.507658123e-07
6 2.200015929e-07
7 4.229382989e-06
8 2.042130292e-06
10 1.864458301e-06
15 6.40274607e-06
20 2.314791412e-06
25 5.155183894e-06
30 5.675420152e-06
END
set title "Distance from the best proved bound" noenhanced
set xlabel "periods k" noenhanced
set xrange [1.16:30.84]
set xtics 5
set ylabel "excess (1e-8 and below at the bottom)" noenhanced
set yrange [5e-09:0.1]
set logscale y
set ytics ("10^{-9}" 1e-09 0, "" 2e-09 1, "" 3e-09 1, "" 4e-09 1, "" 5e-09 1, "" 6e-09 1, "" 7e-09 1, "" 8e-09 1, "" 9e-09 1, "10^{-8}" 1e-08 0, "" 2e-08 1, "" 3e-08 1, "" 4e-08 1, "" 5e-08 1, "" 6e-08 1, "" 7e-08 1, "" 8e-08 1, "" 9e-08 1, "10^{-7}" 1e-07 0, "" 2e-07 1, "" 3e-07 1, "" 4e-07 1, "" 5e-07 1, "" 6e-07 1, "" 7e-07 1, "" 8e-07 1, "" 9e-07 1, "10^{-6}" 1e-06 0, "" 2e-06 1, "" 3e-06 1, "" 4e-06 1, "" 5e-06 1, "" 6e-06 1, "" 7e-06 1, "" 8e-06 1, "" 9e-06 1, "10^{-5}" 1e-05 0, "" 2e-05 1, "" 3e-05 1, "" 4e-05 1, "" 5e-05 1, "" 6e-05 1, "" 7e-05 1, "" 8e-05 1, "" 9e-05 1, "10^{-4}" 0.0001 0, "" 0.0002 1, "" 0.0003 1, "" 0.0004 1, "" 0.0005 1, "" 0.0006 1, "" 0.0007 1, "" 0.0008 1, "" 0.0009 1, "10^{-3}" 0.001 0, "" 0.002 1, "" 0.003 1, "" 0.004 1, "" 0.005 1, "" 0.006 1, "" 0.007 1, "" 0.008 1, "" 0.009 1, "10^{-2}" 0.01 0, "" 0.02 1, "" 0.03 1, "" 0.04 1, "" 0.05 1, "" 0.06 1, "" 0.07 1, "" 0.08 1, "" 0.09 1, "10^{-1}" 0.1 0, "" 0.2 1, "" 0.3 1, "" 0.4 1, "" 0.5 1, "" 0.6 1, "" 0.7 1, "" 0.8 1, "" 0.9 1, "10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1)
unit = unit_length(29.68, 0, 90)
unset key
plot $d1 u 1:2 w linespoints lc rgb "#00cc79a7" dt solid lw 1.8 pt 13 ps 0.7 notitle, \
     $d2 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 notitle, \
     $d3 u 1:2 w linespoints lc rgb "#00d55e00" dt solid lw 1.8 pt 5 ps 0.7 notitle, \
     $d4 u 1:2 w linespoints lc rgb "#00d55e00" dt (6,4) lw 1.8 pt 5 ps 0.7 notitle, \
     $d5 u 1:2 w linespoints lc rgb "#00009e73" dt solid lw 1.8 pt 9 ps 0.7 notitle, \
     $d6 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 notitle, \
     $d7 u 1:2 w linespoints lc rgb "#00000000" dt solid lw 1.8 pt 4 ps 0.7 notitle
unset multiplot
unset output
