# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "fig2.1"
columns = 2
rows = 2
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
0 2.854259033
784 1.166343745
1568 0.167696748
2352 0.05218510425
3136 0.02521063285
3920 0.01391082647
4704 0.008736484864
5488 0.005806308729
6272 0.003953615369
7056 0.002714641585
7840 0.001893635606
8624 0.001314551808
9408 0.0009254706356
10192 0.0006463621206
10976 0.0004571819135
11760 0.000320714297
END
$d2 << END
0 2.854259033
784 0.7261595018
1568 0.08265428911
2352 0.02199543881
3136 0.008317963646
3920 0.003615462717
4704 0.001673774856
5488 0.0008464801704
6272 0.0004249854878
7056 0.0002207700649
7840 0.0001145924779
8624 6.059889033e-05
9408 3.175174551e-05
10192 1.714122226e-05
10976 9.24718404e-06
11760 4.905485858e-06
END
set title "MNIST, 28 × 28" noenhanced
set xlabel "row or column updates" noenhanced
set xrange [-352.8:12112.8]
set xtics 2000
set ylabel "mean ℓ₁ distance to the polytope" noenhanced
set yrange [2.52604719421e-06:5.54286054216]
set logscale y
set ytics ("10^{-6}" 1e-06 0, "" 2e-06 1, "" 3e-06 1, "" 4e-06 1, "" 5e-06 1, "" 6e-06 1, "" 7e-06 1, "" 8e-06 1, "" 9e-06 1, "10^{-5}" 1e-05 0, "" 2e-05 1, "" 3e-05 1, "" 4e-05 1, "" 5e-05 1, "" 6e-05 1, "" 7e-05 1, "" 8e-05 1, "" 9e-05 1, "10^{-4}" 0.0001 0, "" 0.0002 1, "" 0.0003 1, "" 0.0004 1, "" 0.0005 1, "" 0.0006 1, "" 0.0007 1, "" 0.0008 1, "" 0.0009 1, "10^{-3}" 0.001 0, "" 0.002 1, "" 0.003 1, "" 0.004 1, "" 0.005 1, "" 0.006 1, "" 0.007 1, "" 0.008 1, "" 0.009 1, "10^{-2}" 0.01 0, "" 0.02 1, "" 0.03 1, "" 0.04 1, "" 0.05 1, "" 0.06 1, "" 0.07 1, "" 0.08 1, "" 0.09 1, "10^{-1}" 0.1 0, "" 0.2 1, "" 0.3 1, "" 0.4 1, "" 0.5 1, "" 0.6 1, "" 0.7 1, "" 0.8 1, "" 0.9 1, "10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1)
unit = unit_length(12465.6, 0, 90)
set key top right
plot $d1 u 1:2 w linespoints lc rgb "#00d55e00" dt solid lw 1.8 pt 5 ps 0.7 title "sinkhorn", \
     $d2 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "greenkhorn"

eval fresh_panel
$d1 << END
0 -3.330669074e-16
784 0.5706934691
1568 1.37654487
2352 1.824622286
3136 2.491416121
3920 3.106300785
4704 3.780495951
5488 4.354981882
6272 4.891529521
7056 5.23200091
7840 5.758321694
8624 6.006204044
9408 6.494473391
10192 6.777423279
10976 7.182324833
11760 7.487184358
END
$d2 << END
0 -7.21644966e-16
784 0.5128771076
1568 0.602871713
2352 0.8637617312
3136 1.2415346
3920 1.665935685
4704 2.070064599
5488 2.471919093
6272 2.807831761
7056 3.195204057
7840 3.549609575
8624 3.956518949
9408 4.381225356
10192 4.742537182
10976 5.038509327
11760 5.35310801
END
$d3 << END
0 -1.110223025e-15
784 0.2548113322
1568 0.03249714332
2352 -0.2723488473
3136 -0.3656186838
3920 -0.26449724
4704 -0.01992696911
5488 0.2098415252
6272 0.5538218235
7056 0.80848075
7840 1.147140572
8624 1.426545146
9408 1.754935551
10192 2.023384516
10976 2.324817633
11760 2.619368281
END
set title "MNIST, 28 × 28" noenhanced
set xlabel "row or column updates" noenhanced
set xrange [-352.8:12112.8]
set xtics 2000
set ylabel "ln(Sinkhorn\047s distance / Greenkhorn\047s)" noenhanced
set yrange [-0.758258835912:7.87982451005]
set ytics 2
unit = unit_length(12465.6, 0, 90)
set key top left
plot $d1 u 1:2 w lines lc rgb "#00444444" dt (6,4) lw 1.8 title "maximum", \
     $d2 u 1:2 w linespoints lc rgb "#00444444" dt solid lw 1.8 pt 7 ps 0.7 title "median", \
     $d3 u 1:2 w lines lc rgb "#00444444" dt (1.5,3) lw 1.8 title "minimum"

eval fresh_panel
$d1 << END
0 2.844577114
400 1.459587397
800 0.5917298626
1200 0.1668790079
1600 0.06256212543
2000 0.02431136517
2400 0.01120707722
2800 0.005310366878
3200 0.00274695075
3600 0.001454435033
4000 0.0008085436511
4400 0.0004586939468
4800 0.0002679440767
5200 0.0001585914315
5600 9.585540614e-05
6000 5.833852118e-05
END
$d2 << END
0 2.844577114
400 1.222059694
800 0.1506824741
1200 0.03071710825
1600 0.006712267032
2000 0.002025362745
2400 0.0006876708169
2800 0.0002565720447
3200 0.0001023501983
3600 4.227141278e-05
4000 1.895776745e-05
4400 8.200900474e-06
4800 3.910897348e-06
5200 1.826841819e-06
5600 8.525672468e-07
6000 4.265997318e-07
END
set title "Synthetic, 20 × 20, 20\045 foreground" noenhanced
set xlabel "row or column updates" noenhanced
set xrange [-180:6180]
set xtics 2000
set ylabel "mean ℓ₁ distance to the polytope" noenhanced
set yrange [1.94455719447e-07:6.24047385824]
set logscale y
set ytics ("10^{-7}" 1e-07 0, "" 2e-07 1, "" 3e-07 1, "" 4e-07 1, "" 5e-07 1, "" 6e-07 1, "" 7e-07 1, "" 8e-07 1, "" 9e-07 1, "10^{-6}" 1e-06 0, "" 2e-06 1, "" 3e-06 1, "" 4e-06 1, "" 5e-06 1, "" 6e-06 1, "" 7e-06 1, "" 8e-06 1, "" 9e-06 1, "10^{-5}" 1e-05 0, "" 2e-05 1, "" 3e-05 1, "" 4e-05 1, "" 5e-05 1, "" 6e-05 1, "" 7e-05 1, "" 8e-05 1, "" 9e-05 1, "10^{-4}" 0.0001 0, "" 0.0002 1, "" 0.0003 1, "" 0.0004 1, "" 0.0005 1, "" 0.0006 1, "" 0.0007 1, "" 0.0008 1, "" 0.0009 1, "10^{-3}" 0.001 0, "" 0.002 1, "" 0.003 1, "" 0.004 1, "" 0.005 1, "" 0.006 1, "" 0.007 1, "" 0.008 1, "" 0.009 1, "10^{-2}" 0.01 0, "" 0.02 1, "" 0.03 1, "" 0.04 1, "" 0.05 1, "" 0.06 1, "" 0.07 1, "" 0.08 1, "" 0.09 1, "10^{-1}" 0.1 0, "" 0.2 1, "" 0.3 1, "" 0.4 1, "" 0.5 1, "" 0.6 1, "" 0.7 1, "" 0.8 1, "" 0.9 1, "10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1)
unit = unit_length(6360, 0, 90)
set key top right
plot $d1 u 1:2 w linespoints lc rgb "#00d55e00" dt solid lw 1.8 pt 5 ps 0.7 title "sinkhorn", \
     $d2 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "greenkhorn"

eval fresh_panel
$d1 << END
0 0
400 0.2881903485
800 1.639677302
1200 2.238219941
1600 2.900972565
2000 3.294934783
2400 3.949118772
2800 4.337750876
3200 4.904919306
3600 5.633777511
4000 6.370039268
4400 7.071739503
4800 7.492406442
5200 8.128034581
5600 8.601280562
6000 9.075163994
END
$d2 << END
0 0
400 0.2031258277
800 1.363785909
1200 1.696730049
1600 2.091130356
2000 2.463718897
2400 2.819928368
2800 2.921029598
3200 3.289401509
3600 3.567244715
4000 3.979379593
4400 4.332062876
4800 4.58318836
5200 4.940547102
5600 5.227763835
6000 5.628223221
END
$d3 << END
0 0
400 0.08347411623
800 1.111234574
1200 1.398341622
1600 1.85337052
2000 1.994400243
2400 2.342759949
2800 2.532755254
3200 2.695567227
3600 2.867568575
4000 2.984179807
4400 3.184561074
4800 3.328552715
5200 3.56537139
5600 3.750848208
6000 3.936177573
END
set title "Synthetic, 20 × 20, 20\045 foreground" noenhanced
set xlabel "row or column updates" noenhanced
set xrange [-180:6180]
set xtics 2000
set ylabel "ln(Sinkhorn\047s distance / Greenkhorn\047s)" noenhanced
set yrange [-0.453758199709:9.5289221939]
set ytics 2
unit = unit_length(6360, 0, 90)
set key top left
plot $d1 u 1:2 w lines lc rgb "#00444444" dt (6,4) lw 1.8 title "maximum", \
     $d2 u 1:2 w linespoints lc rgb "#00444444" dt solid lw 1.8 pt 7 ps 0.7 title "median", \
     $d3 u 1:2 w lines lc rgb "#00444444" dt (1.5,3) lw 1.8 title "minimum"
unset multiplot
unset output
