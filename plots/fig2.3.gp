# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "fig2.3"
columns = 2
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
0 0
400 0.2349253569
800 1.358911809
1200 1.69704851
1600 2.185436338
2000 2.415569863
2400 2.732926933
2800 2.905361995
3200 3.227955766
3600 3.406392048
4000 3.739777412
END
$d2 << END
0 0
400 0.1462258828
800 0.9123517945
1200 1.647045668
1600 2.195816725
2000 2.484008868
2400 2.815700436
2800 3.092246869
3200 3.39082396
3600 3.638191437
4000 3.90538824
END
$d3 << END
0 0
400 0.3485023207
800 0.6609162142
1200 1.159349187
1600 1.424222345
2000 1.624843676
2400 1.792786707
2800 1.957717829
3200 2.114396198
3600 2.266680327
4000 2.410355665
END
set title "Synthetic images" noenhanced
set xlabel "row or column updates" noenhanced
set xrange [-120:4120]
set xtics 1000
set ylabel "median ln(Sinkhorn\047s distance / Greenkhorn\047s)" noenhanced
set yrange [-0.195269411998:4.10065765195]
set ytics 1
unit = unit_length(4240, 0, 90)
set key top left
plot $d1 u 1:2 w linespoints lc rgb "#00009e73" dt solid lw 1.8 pt 9 ps 0.7 title "20\045 foreground", \
     $d2 u 1:2 w linespoints lc rgb "#00cc79a7" dt solid lw 1.8 pt 13 ps 0.7 title "50\045 foreground", \
     $d3 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 title "80\045 foreground"

eval fresh_panel
$d1 << END
784 6.816673597
1568 5.167047529
2352 4.455217103
3136 4.236215159
4704 4.032627151
6272 3.919846243
9408 3.78679439
12544 3.713484395
18816 3.639257779
25088 3.603239422
37632 3.562484644
50176 3.543230973
75264 3.52895964
100352 3.524836886
150528 3.523054758
200704 3.522825583
301056 3.522785044
401408 3.522783858
602112 3.522783819
802816 3.522783819
END
$d2 << END
784 6.637827833
1568 6.448513819
2352 6.165716862
3136 5.737327711
4704 4.919530488
6272 4.422769684
9408 3.946933068
12544 3.736458117
18816 3.513740383
25088 3.416828526
37632 3.275870571
50176 3.179035287
75264 3.079820992
100352 3.025478687
150528 2.964191199
200704 2.927998132
301056 2.891754265
401408 2.875760136
602112 2.86249216
802816 2.858346097
END
$d3 << END
784 6.645344385
1568 6.639618233
2352 6.594348189
3136 6.366554432
4704 5.97968532
6272 5.49090705
9408 4.742455576
12544 4.313774312
18816 3.887758756
25088 3.696466393
37632 3.4908137
50176 3.393836646
75264 3.252589189
100352 3.160449473
150528 3.063602874
200704 3.007348324
301056 2.948482816
401408 2.912482044
602112 2.882944367
802816 2.871786279
END
$d4 << END
784 5.147559498
1568 4.169974416
2352 3.901202949
3136 3.802250841
4704 3.708922371
6272 3.66001341
9408 3.602042255
12544 3.569969361
18816 3.541459161
25088 3.53071848
37632 3.524521766
50176 3.52322431
75264 3.522822186
100352 3.52278794
150528 3.522783898
200704 3.522783821
301056 3.522783819
401408 3.522783819
602112 3.522783819
802816 3.522783819
END
$d5 << END
784 5.841772969
1568 4.928771879
2352 4.427262622
3136 4.078927757
4704 3.733235629
6272 3.559490099
9408 3.375239826
12544 3.279372989
18816 3.172194953
25088 3.131785385
37632 3.0773056
50176 3.012961816
75264 2.93093284
100352 2.899868237
150528 2.875961629
200704 2.866349146
301056 2.85911386
401408 2.857297982
602112 2.856550681
802816 2.856404849
END
$d6 << END
784 6.352115377
1568 5.690221535
2352 5.135752243
3136 4.704841292
4704 4.246956445
6272 3.934853061
9408 3.666757069
12544 3.526455495
18816 3.335943454
25088 3.249037301
37632 3.156422345
50176 3.128903677
75264 3.071088084
100352 2.997197519
150528 2.915919834
200704 2.892274714
301056 2.873518329
401408 2.861938728
602112 2.852531036
802816 2.850962339
END
$d7 << END
784 2.849524598
1568 2.849524598
2352 2.849524598
3136 2.849524598
4704 2.849524598
6272 2.849524598
9408 2.849524598
12544 2.849524598
18816 2.849524598
25088 2.849524598
37632 2.849524598
50176 2.849524598
75264 2.849524598
100352 2.849524598
150528 2.849524598
200704 2.849524598
301056 2.849524598
401408 2.849524598
602112 2.849524598
802816 2.849524598
END
set title "MNIST" noenhanced
set xlabel "row or column updates" noenhanced
set xrange [636.805878743:988382.433344]
set logscale x
set xtics ("10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1, "10^{5}" 100000 0, "" 200000 1, "" 300000 1, "" 400000 1, "" 500000 1, "" 600000 1, "" 700000 1, "" 800000 1, "" 900000 1, "10^{6}" 1e+06 0, "" 2e+06 1, "" 3e+06 1, "" 4e+06 1, "" 5e+06 1, "" 6e+06 1, "" 7e+06 1, "" 8e+06 1, "" 9e+06 1, "10^{7}" 1e+07 0, "" 2e+07 1, "" 3e+07 1, "" 4e+07 1, "" 5e+07 1, "" 6e+07 1, "" 7e+07 1, "" 8e+07 1, "" 9e+07 1)
set ylabel "mean cost of the rounded plan (pixels)" noenhanced
set yrange [2.65116714761:7.01503104699]
set ytics 1
unit = unit_length(987746, 0, 90)
set key top right
plot $d1 u 1:2 w lines lc rgb "#00d55e00" dt solid lw 1.8 title "sinkhorn, η = 1", \
     $d2 u 1:2 w lines lc rgb "#00d55e00" dt (6,4) lw 1.8 title "sinkhorn, η = 5", \
     $d3 u 1:2 w lines lc rgb "#00d55e00" dt (1.5,3) lw 1.8 title "sinkhorn, η = 9", \
     $d4 u 1:2 w lines lc rgb "#000072b2" dt solid lw 1.8 title "greenkhorn, η = 1", \
     $d5 u 1:2 w lines lc rgb "#000072b2" dt (6,4) lw 1.8 title "greenkhorn, η = 5", \
     $d6 u 1:2 w lines lc rgb "#000072b2" dt (1.5,3) lw 1.8 title "greenkhorn, η = 9", \
     $d7 u 1:2 w lines lc rgb "#00444444" dt solid lw 1.8 title "exact optimum"
unset multiplot
unset output
