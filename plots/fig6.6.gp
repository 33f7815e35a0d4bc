# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "fig6.6"
columns = 2
rows = 2
panel_width = 560
panel_height = 450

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
3 0.0002743370005
6 0.0001647839999
10 0.001993737
15 0.083274939
END
$d2 << END
21 120
END
$d3 << END
15 0.083274939
21 120
END
$d4 << END
3 0.0001114850002
6 0.0001600669984
10 0.0009267249989
15 0.022641841
21 13.70270876
END
$d5 << END
36 120
END
$d6 << END
21 13.70270876
36 120
END
$d7 << END
3 0.0002924239998
6 6.532700172e-05
10 0.000174449
15 0.0006665290002
21 0.002578624
36 0.033003529
66 1.94979592
END
$d8 << END
105 120.0126487
END
$d9 << END
66 1.94979592
105 120.0126487
END
$d10 << END
3 0.001091609
6 0.0002654830005
10 0.001258115999
15 0.004977242001
21 0.029156423
36 0.002805812001
66 0.01796168
105 0.06791639
153 0.745466435
231 0.163771957
406 0.858863313
END
$d11 << END
3 0.0002534659998
6 0.0004971479993
10 0.0002155499988
15 0.0004220970004
21 0.001008415
36 0.003660909999
66 0.026161722
105 0.051110304
153 0.010257823
231 0.033628226
406 0.124397109
END
$d12 << END
3 0.007494449999
6 0.0001693210015
10 0.0003364090007
15 0.0003586319999
21 0.0005738709988
36 0.001738277999
66 0.007094832999
105 0.030251357
153 0.110981972
231 0.36638359
406 1.744956844
END
set title "Worst case, q = 0.99" noenhanced
set xlabel "edges k" noenhanced
set xrange [2.5:500]
set logscale x
set xtics ("10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1)
set ylabel "seconds (×: cut off or too large)" noenhanced
set yrange [3.17604035035e-05:246.85034323]
set logscale y
set ytics ("10^{-5}" 1e-05 0, "" 2e-05 1, "" 3e-05 1, "" 4e-05 1, "" 5e-05 1, "" 6e-05 1, "" 7e-05 1, "" 8e-05 1, "" 9e-05 1, "10^{-4}" 0.0001 0, "" 0.0002 1, "" 0.0003 1, "" 0.0004 1, "" 0.0005 1, "" 0.0006 1, "" 0.0007 1, "" 0.0008 1, "" 0.0009 1, "10^{-3}" 0.001 0, "" 0.002 1, "" 0.003 1, "" 0.004 1, "" 0.005 1, "" 0.006 1, "" 0.007 1, "" 0.008 1, "" 0.009 1, "10^{-2}" 0.01 0, "" 0.02 1, "" 0.03 1, "" 0.04 1, "" 0.05 1, "" 0.06 1, "" 0.07 1, "" 0.08 1, "" 0.09 1, "10^{-1}" 0.1 0, "" 0.2 1, "" 0.3 1, "" 0.4 1, "" 0.5 1, "" 0.6 1, "" 0.7 1, "" 0.8 1, "" 0.9 1, "10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1)
unit = unit_length(497.5, 0, 90)
unset key
plot $d1 u 1:2 w linespoints lc rgb "#00cc79a7" dt solid lw 1.8 pt 13 ps 0.7 title "full LP", \
     $d2 u 1:2 w points lc rgb "#00cc79a7" dt solid lw 1.8 pt 2 ps 1.5 notitle, \
     $d3 u 1:2 w lines lc rgb "#00cc79a7" dt solid lw 0.72 notitle, \
     $d4 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 title "brute-force Sinkhorn", \
     $d5 u 1:2 w points lc rgb "#00e69f00" dt solid lw 1.8 pt 2 ps 1.5 notitle, \
     $d6 u 1:2 w lines lc rgb "#00e69f00" dt solid lw 0.72 notitle, \
     $d7 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "COLGEN", \
     $d8 u 1:2 w points lc rgb "#000072b2" dt solid lw 1.8 pt 2 ps 1.5 notitle, \
     $d9 u 1:2 w lines lc rgb "#000072b2" dt solid lw 0.72 notitle, \
     $d10 u 1:2 w linespoints lc rgb "#00009e73" dt solid lw 1.8 pt 9 ps 0.7 title "MWU, ε = 0.005", \
     $d11 u 1:2 w linespoints lc rgb "#00009e73" dt (6,4) lw 1.8 pt 9 ps 0.7 title "MWU, ε = 0.01", \
     $d12 u 1:2 w linespoints lc rgb "#00000000" dt solid lw 1.8 pt 4 ps 0.7 title "colgen-stabilised"

eval fresh_panel
$d1 << END
3 0.985
6 0.98
10 0.975
15 0.97
END
$d2 << END
3 0.9850272482
6 0.9800355836
10 0.9750240536
15 0.9700404464
21 0.9651451561
END
$d3 << END
3 0.985
6 0.98
10 0.975
15 0.97
21 0.965
36 0.955
66 0.94
END
$d4 << END
105 0.925
END
$d5 << END
66 0.94
105 0.925
END
$d6 << END
3 0.99
6 0.99
10 0.99
15 0.99
21 0.98674606
36 0.9891332645
66 0.9754085597
105 0.9627379094
153 0.947516915
231 0.9279799478
406 0.8939591343
END
$d7 << END
3 0.99
6 0.99
10 0.99
15 0.99
21 0.99
36 0.99
66 0.99
105 0.984911999
153 0.9828562139
231 0.9659855511
406 0.9349015837
END
$d8 << END
3 0.985
6 0.98
10 0.975
15 0.97
21 0.965
36 0.955
66 0.94
105 0.925
153 0.91
231 0.89
406 0.855
END
set title "Worst case, q = 0.99" noenhanced
set xlabel "edges k" noenhanced
set xrange [2.5:500]
set logscale x
set xtics ("10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1)
set ylabel "reliability (lower is better)" noenhanced
set yrange [0.84825:0.99675]
set ytics 0.05
unit = unit_length(497.5, 0, 90)
set key bottom left
plot $d1 u 1:2 w linespoints lc rgb "#00cc79a7" dt solid lw 1.8 pt 13 ps 0.7 title "full LP", \
     $d2 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 title "brute-force Sinkhorn", \
     $d3 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "COLGEN", \
     $d4 u 1:2 w points lc rgb "#000072b2" dt solid lw 1.8 pt 2 ps 1.5 notitle, \
     $d5 u 1:2 w lines lc rgb "#000072b2" dt solid lw 0.72 notitle, \
     $d6 u 1:2 w linespoints lc rgb "#00009e73" dt solid lw 1.8 pt 9 ps 0.7 title "MWU, ε = 0.005", \
     $d7 u 1:2 w linespoints lc rgb "#00009e73" dt (6,4) lw 1.8 pt 9 ps 0.7 title "MWU, ε = 0.01", \
     $d8 u 1:2 w linespoints lc rgb "#00000000" dt solid lw 1.8 pt 4 ps 0.7 title "colgen-stabilised"

eval fresh_panel
$d1 << END
3 0.0002666559994
6 0.0001804080002
10 0.001462718999
15 0.0691233
END
$d2 << END
21 120
END
$d3 << END
15 0.0691233
21 120
END
$d4 << END
3 0.0001755800004
6 0.0001123670008
10 0.0006779449996
15 0.019907515
21 5.56033361
END
$d5 << END
36 120
END
$d6 << END
21 5.56033361
36 120
END
$d7 << END
3 0.0002598949995
6 9.128599959e-05
10 0.0001645539996
15 0.0004430670015
21 0.000448625
36 0.003053479
66 0.043440659
105 0.800017552
153 9.340742273
END
$d8 << END
231 120.0162574
END
$d9 << END
153 9.340742273
231 120.0162574
END
$d10 << END
3 0.0006796580001
6 0.0003237700003
10 0.001756185
15 0.007421267001
21 0.037468021
36 0.003745255
66 0.026947998
105 0.101624469
153 0.940197179
231 0.313414579
406 1.484591545
END
$d11 << END
3 0.0002262449998
6 0.0003480159994
10 0.0002029009993
15 0.0004015449995
21 0.0008720730002
36 0.004206969999
66 0.027802335
105 0.055269162
153 0.008691069999
231 0.044873243
406 0.153451831
END
$d12 << END
3 0.006004524999
6 0.00013511
10 0.0008789949989
15 0.0005642569995
21 0.0008211080003
36 0.002883567
66 0.010107981
105 0.037059314
153 0.145283336
231 0.391733323
406 1.98663355
END
set title "Best case, q = 0.01" noenhanced
set xlabel "edges k" noenhanced
set xrange [2.5:500]
set logscale x
set xtics ("10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1)
set ylabel "seconds (×: cut off or too large)" noenhanced
set yrange [4.51296931113e-05:242.762652983]
set logscale y
set ytics ("10^{-5}" 1e-05 0, "" 2e-05 1, "" 3e-05 1, "" 4e-05 1, "" 5e-05 1, "" 6e-05 1, "" 7e-05 1, "" 8e-05 1, "" 9e-05 1, "10^{-4}" 0.0001 0, "" 0.0002 1, "" 0.0003 1, "" 0.0004 1, "" 0.0005 1, "" 0.0006 1, "" 0.0007 1, "" 0.0008 1, "" 0.0009 1, "10^{-3}" 0.001 0, "" 0.002 1, "" 0.003 1, "" 0.004 1, "" 0.005 1, "" 0.006 1, "" 0.007 1, "" 0.008 1, "" 0.009 1, "10^{-2}" 0.01 0, "" 0.02 1, "" 0.03 1, "" 0.04 1, "" 0.05 1, "" 0.06 1, "" 0.07 1, "" 0.08 1, "" 0.09 1, "10^{-1}" 0.1 0, "" 0.2 1, "" 0.3 1, "" 0.4 1, "" 0.5 1, "" 0.6 1, "" 0.7 1, "" 0.8 1, "" 0.9 1, "10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1)
unit = unit_length(497.5, 0, 90)
unset key
plot $d1 u 1:2 w linespoints lc rgb "#00cc79a7" dt solid lw 1.8 pt 13 ps 0.7 title "full LP", \
     $d2 u 1:2 w points lc rgb "#00cc79a7" dt solid lw 1.8 pt 2 ps 1.5 notitle, \
     $d3 u 1:2 w lines lc rgb "#00cc79a7" dt solid lw 0.72 notitle, \
     $d4 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 title "brute-force Sinkhorn", \
     $d5 u 1:2 w points lc rgb "#00e69f00" dt solid lw 1.8 pt 2 ps 1.5 notitle, \
     $d6 u 1:2 w lines lc rgb "#00e69f00" dt solid lw 0.72 notitle, \
     $d7 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "COLGEN", \
     $d8 u 1:2 w points lc rgb "#000072b2" dt solid lw 1.8 pt 2 ps 1.5 notitle, \
     $d9 u 1:2 w lines lc rgb "#000072b2" dt solid lw 0.72 notitle, \
     $d10 u 1:2 w linespoints lc rgb "#00009e73" dt solid lw 1.8 pt 9 ps 0.7 title "MWU, ε = 0.005", \
     $d11 u 1:2 w linespoints lc rgb "#00009e73" dt (6,4) lw 1.8 pt 9 ps 0.7 title "MWU, ε = 0.01", \
     $d12 u 1:2 w linespoints lc rgb "#00000000" dt solid lw 1.8 pt 4 ps 0.7 title "colgen-stabilised"

eval fresh_panel
$d1 << END
3 0.015
6 0.02
10 0.025
15 0.03
END
$d2 << END
3 0.01497275179
6 0.01994524097
10 0.02493177275
15 0.02994762092
21 0.03492854593
END
$d3 << END
3 0.015
6 0.02
10 0.025
15 0.03
21 0.035
36 0.045
66 0.06
105 0.075
153 0.09
END
$d4 << END
231 0.08640116502
END
$d5 << END
153 0.09
231 0.08640116502
END
$d6 << END
3 0.01
6 0.01
10 0.01
15 0.01
21 0.01327471355
36 0.01151435672
66 0.02512675242
105 0.03785291535
153 0.0526276436
231 0.07561010399
406 0.1130385045
END
$d7 << END
3 0.01
6 0.01
10 0.01
15 0.01
21 0.01
36 0.01
66 0.01
105 0.01521631986
153 0.02061439173
231 0.03830198305
406 0.07259777636
END
$d8 << END
3 0.015
6 0.02
10 0.025
15 0.03
21 0.035
36 0.045
66 0.06
105 0.075
153 0.09
231 0.11
406 0.145
END
set title "Best case, q = 0.01" noenhanced
set xlabel "edges k" noenhanced
set xrange [2.5:500]
set logscale x
set xtics ("10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1, "10^{3}" 1000 0, "" 2000 1, "" 3000 1, "" 4000 1, "" 5000 1, "" 6000 1, "" 7000 1, "" 8000 1, "" 9000 1, "10^{4}" 10000 0, "" 20000 1, "" 30000 1, "" 40000 1, "" 50000 1, "" 60000 1, "" 70000 1, "" 80000 1, "" 90000 1)
set ylabel "reliability (higher is better)" noenhanced
set yrange [0.00325:0.15175]
set ytics 0.05
unit = unit_length(497.5, 0, 90)
set key top left
plot $d1 u 1:2 w linespoints lc rgb "#00cc79a7" dt solid lw 1.8 pt 13 ps 0.7 title "full LP", \
     $d2 u 1:2 w linespoints lc rgb "#00e69f00" dt solid lw 1.8 pt 11 ps 0.7 title "brute-force Sinkhorn", \
     $d3 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "COLGEN", \
     $d4 u 1:2 w points lc rgb "#000072b2" dt solid lw 1.8 pt 2 ps 1.5 notitle, \
     $d5 u 1:2 w lines lc rgb "#000072b2" dt solid lw 0.72 notitle, \
     $d6 u 1:2 w linespoints lc rgb "#00009e73" dt solid lw 1.8 pt 9 ps 0.7 title "MWU, ε = 0.005", \
     $d7 u 1:2 w linespoints lc rgb "#00009e73" dt (6,4) lw 1.8 pt 9 ps 0.7 title "MWU, ε = 0.01", \
     $d8 u 1:2 w linespoints lc rgb "#00000000" dt solid lw 1.8 pt 4 ps 0.7 title "colgen-stabilised"
unset multiplot
unset output
