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
0 2.895744128
784 1.260514478
1568 0.2137631262
2352 0.06551869759
3136 0.03242310922
3920 0.01723586069
4704 0.01068366145
5488 0.00683939482
6272 0.004611629568
7056 0.003127155667
7840 0.002178064364
8624 0.001515493282
9408 0.001072907971
10192 0.0007566060268
10976 0.0005408667387
11760 0.0003846002232
END
$d2 << END
0 2.895744128
784 0.6973377954
1568 0.07238594789
2352 0.01711965535
3136 0.005771673452
3920 0.002284754408
4704 0.001008389199
5488 0.0004802556071
6272 0.0002343364187
7056 0.0001167530203
7840 5.960269273e-05
8624 3.077104251e-05
9408 1.609212479e-05
10192 8.444895601e-06
10976 4.49122362e-06
11760 2.395282063e-06
END
set title "MNIST, 28 × 28" noenhanced
set xlabel "row or column updates" noenhanced
set xrange [-352.8:12112.8]
set xtics 2000
set ylabel "mean ℓ₁ distance to the polytope" noenhanced
set yrange [1.18914957842e-06:5.83284398919]
set logscale y
set ytics ("10^{-6}" 1e-06 0, "" 2e-06 1, "" 3e-06 1, "" 4e-06 1, "" 5e-06 1, "" 6e-06 1, "" 7e-06 1, "" 8e-06 1, "" 9e-06 1, "10^{-5}" 1e-05 0, "" 2e-05 1, "" 3e-05 1, "" 4e-05 1, "" 5e-05 1, "" 6e-05 1, "" 7e-05 1, "" 8e-05 1, "" 9e-05 1, "10^{-4}" 0.0001 0, "" 0.0002 1, "" 0.0003 1, "" 0.0004 1, "" 0.0005 1, "" 0.0006 1, "" 0.0007 1, "" 0.0008 1, "" 0.0009 1, "10^{-3}" 0.001 0, "" 0.002 1, "" 0.003 1, "" 0.004 1, "" 0.005 1, "" 0.006 1, "" 0.007 1, "" 0.008 1, "" 0.009 1, "10^{-2}" 0.01 0, "" 0.02 1, "" 0.03 1, "" 0.04 1, "" 0.05 1, "" 0.06 1, "" 0.07 1, "" 0.08 1, "" 0.09 1, "10^{-1}" 0.1 0, "" 0.2 1, "" 0.3 1, "" 0.4 1, "" 0.5 1, "" 0.6 1, "" 0.7 1, "" 0.8 1, "" 0.9 1, "10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1)
unit = unit_length(12465.6, 0, 90)
set key top right
plot $d1 u 1:2 w linespoints lc rgb "#00d55e00" dt solid lw 1.8 pt 5 ps 0.7 title "sinkhorn", \
     $d2 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "greenkhorn"

eval fresh_panel
$d1 << END
0 -1.110223025e-16
784 1.273479649
1568 2.02608028
2352 2.356825831
3136 2.845203096
3920 3.428953205
4704 4.094563604
5488 4.791257366
6272 5.384341512
7056 5.876902167
7840 6.372418516
8624 6.751507232
9408 7.144878816
10192 7.526060799
10976 7.961650048
11760 8.388296538
END
$d2 << END
0 -7.771561172e-16
784 0.5794088472
1568 1.131966543
2352 1.400485741
3136 1.808512709
3920 2.129870665
4704 2.469802943
5488 2.801536126
6272 3.171319204
7056 3.489904718
7840 3.901403665
8624 4.226564908
9408 4.510456321
10192 4.869497354
10976 5.167875584
11760 5.475942262
END
$d3 << END
0 -1.998401444e-15
784 0.2548113322
1568 0.002657965408
2352 -0.2723488473
3136 -0.3656186838
3920 -0.26449724
4704 -0.01992696911
5488 0.2098415252
6272 0.4153951426
7056 0.3740783243
7840 0.506103647
8624 0.5584953102
9408 0.8604426177
10192 1.078159099
10976 1.432738982
11760 1.656126055
END
set title "MNIST, 28 × 28" noenhanced
set xlabel "row or column updates" noenhanced
set xrange [-352.8:12112.8]
set xtics 2000
set ylabel "ln(Sinkhorn\047s distance / Greenkhorn\047s)" noenhanced
set yrange [-0.803314444916:8.82599229912]
set ytics 2
unit = unit_length(12465.6, 0, 90)
set key top left
plot $d1 u 1:2 w lines lc rgb "#00444444" dt (6,4) lw 1.8 title "maximum", \
     $d2 u 1:2 w linespoints lc rgb "#00444444" dt solid lw 1.8 pt 7 ps 0.7 title "median", \
     $d3 u 1:2 w lines lc rgb "#00444444" dt (1.5,3) lw 1.8 title "minimum"

eval fresh_panel
$d1 << END
0 2.831690184
400 1.347832993
800 0.523507915
1200 0.1736251722
1600 0.0686273982
2000 0.02727343312
2400 0.01286804893
2800 0.006305803515
3200 0.003477350643
3600 0.001966761881
4000 0.001206812613
4400 0.0007494677075
4800 0.0004928997151
5200 0.0003243157664
5600 0.0002227203898
6000 0.0001518931479
END
$d2 << END
0 2.831690184
400 1.088928412
800 0.1556640415
1200 0.03407403319
1600 0.008729960444
2000 0.003127525819
2400 0.001309411707
2800 0.0006353827842
3200 0.0003246687334
3600 0.0001746220803
4000 9.694183603e-05
4400 5.516641511e-05
4800 3.206744839e-05
5200 1.878372219e-05
5600 1.087220465e-05
6000 6.475439503e-06
END
set title "Synthetic, 20 × 20, 20\045 foreground" noenhanced
set xlabel "row or column updates" noenhanced
set xrange [-180:6180]
set xtics 2000
set ylabel "mean ℓ₁ distance to the polytope" noenhanced
set yrange [3.38244252787e-06:5.42106431348]
set logscale y
set ytics ("10^{-6}" 1e-06 0, "" 2e-06 1, "" 3e-06 1, "" 4e-06 1, "" 5e-06 1, "" 6e-06 1, "" 7e-06 1, "" 8e-06 1, "" 9e-06 1, "10^{-5}" 1e-05 0, "" 2e-05 1, "" 3e-05 1, "" 4e-05 1, "" 5e-05 1, "" 6e-05 1, "" 7e-05 1, "" 8e-05 1, "" 9e-05 1, "10^{-4}" 0.0001 0, "" 0.0002 1, "" 0.0003 1, "" 0.0004 1, "" 0.0005 1, "" 0.0006 1, "" 0.0007 1, "" 0.0008 1, "" 0.0009 1, "10^{-3}" 0.001 0, "" 0.002 1, "" 0.003 1, "" 0.004 1, "" 0.005 1, "" 0.006 1, "" 0.007 1, "" 0.008 1, "" 0.009 1, "10^{-2}" 0.01 0, "" 0.02 1, "" 0.03 1, "" 0.04 1, "" 0.05 1, "" 0.06 1, "" 0.07 1, "" 0.08 1, "" 0.09 1, "10^{-1}" 0.1 0, "" 0.2 1, "" 0.3 1, "" 0.4 1, "" 0.5 1, "" 0.6 1, "" 0.7 1, "" 0.8 1, "" 0.9 1, "10^{0}" 1 0, "" 2 1, "" 3 1, "" 4 1, "" 5 1, "" 6 1, "" 7 1, "" 8 1, "" 9 1, "10^{1}" 10 0, "" 20 1, "" 30 1, "" 40 1, "" 50 1, "" 60 1, "" 70 1, "" 80 1, "" 90 1, "10^{2}" 100 0, "" 200 1, "" 300 1, "" 400 1, "" 500 1, "" 600 1, "" 700 1, "" 800 1, "" 900 1)
unit = unit_length(6360, 0, 90)
set key top right
plot $d1 u 1:2 w linespoints lc rgb "#00d55e00" dt solid lw 1.8 pt 5 ps 0.7 title "sinkhorn", \
     $d2 u 1:2 w linespoints lc rgb "#000072b2" dt solid lw 1.8 pt 7 ps 0.7 title "greenkhorn"

eval fresh_panel
$d1 << END
0 0
400 0.6303891011
800 1.756363421
1200 2.503086833
1600 3.138906153
2000 3.835870699
2400 4.525873854
2800 5.297801147
3200 5.978020229
3600 6.705036316
4000 7.313021006
4400 7.825453069
4800 8.360342551
5200 8.83601507
5600 9.229458929
6000 9.641716245
END
$d2 << END
0 0
400 0.2483650398
800 1.339636654
1200 1.691663062
1600 2.136760032
2000 2.424705476
2400 2.758416837
2800 2.928644696
3200 3.27322473
3600 3.477914956
4000 3.748393477
4400 4.00369366
4800 4.293284692
5200 4.535190206
5600 4.789206642
6000 5.053035899
END
$d3 << END
0 0
400 -0.06930331701
800 0.4510257294
1200 0.4815973664
1600 0.4947734761
2000 0.5226106295
2400 0.6911429922
2800 0.7670419981
3200 0.9069022954
3600 1.100527546
4000 1.240840839
4400 1.397335246
4800 1.539840713
5200 1.724680791
5600 1.740243706
6000 1.835935527
END
set title "Synthetic, 20 × 20, 20\045 foreground" noenhanced
set xlabel "row or column updates" noenhanced
set xrange [-180:6180]
set xtics 2000
set ylabel "ln(Sinkhorn\047s distance / Greenkhorn\047s)" noenhanced
set yrange [-0.554854295132:10.1272672236]
set ytics 2
unit = unit_length(6360, 0, 90)
set key top left
plot $d1 u 1:2 w lines lc rgb "#00444444" dt (6,4) lw 1.8 title "maximum", \
     $d2 u 1:2 w linespoints lc rgb "#00444444" dt solid lw 1.8 pt 7 ps 0.7 title "median", \
     $d3 u 1:2 w lines lc rgb "#00444444" dt (1.5,3) lw 1.8 title "minimum"
unset multiplot
unset output
