# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf
name = "fig4.1"
columns = 4
rows = 1
panel_width = 320
panel_height = 340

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
0.15297123 0.92633294 0.47588903 -0.22917608
END
$d2 << END
0.032687147 0.85678825 0.36850944 -1.6145454
END
$d3 << END
0.81550151 0.47597176 0.12575637 -0.55097465
END
$d4 << END
0.63445498 0.6234898 -1.26891 -1.110223e-16
END
$d5 << END
0.88035623 -0.34111007 -0.35190081 -0.44126966
END
$d6 << END
0.88321625 -0.10751815 -0.79150459 0.99251536
END
$d7 << END
0.26569359 -0.90096887 -0.53138719 0
END
$d8 << END
0.46803356 -0.75134874 0.27964811 1.2252184
END
$d9 << END
-0.52622529 -0.78517622 -0.35636106 0.44686264
END
$d10 << END
-0.30102368 -0.83698684 1.1430915 0.55048387
END
$d11 << END
-0.94164165 -0.076684273 0.1265239 0.55433741
END
$d12 << END
-0.83520374 -0.28980855 1.1293633 -0.54387271
END
$d13 << END
-0.64744923 0.68820489 0.51306697 0.24708003
END
$d14 << END
-0.74894054 0.47938515 0.28216585 -1.2362494
END
$d15 << END
0.64077139 0.55555884 -1.4746392 -0.71014881
END
$d16 << END
-0.39996424 -0.75235785 0.36604475 1.6037468
END
$d17 << END
6.123233996e-17 1 0.11
0.7818314825 0.6234898019 0.11
0.9749279122 -0.222520934 0.11
0.4338837391 -0.9009688679 0.11
-0.4338837391 -0.9009688679 0.11
-0.9749279122 -0.222520934 0.11
-0.7818314825 0.6234898019 0.11
END
set title "η = 1: 43\045 on the best cycle" noenhanced
set xlabel "" noenhanced
set xrange [-1.2:1.2]
set xtics 0.5
set ylabel "" noenhanced
set yrange [-1.2:1.2]
set ytics 0.5
unit = unit_length(2.4, 2.4, 40)
set label "0" at 6.123233996e-17,1 center front noenhanced font ",11" offset 0,0
set label "1" at 0.7818314825,0.6234898019 center front noenhanced font ",11" offset 0,0
set label "2" at 0.9749279122,-0.222520934 center front noenhanced font ",11" offset 0,0
set label "3" at 0.4338837391,-0.9009688679 center front noenhanced font ",11" offset 0,0
set label "4" at -0.4338837391,-0.9009688679 center front noenhanced font ",11" offset 0,0
set label "5" at -0.9749279122,-0.222520934 center front noenhanced font ",11" offset 0,0
set label "6" at -0.7818314825,0.6234898019 center front noenhanced font ",11" offset 0,0
unset key
set size ratio -1
unset border
unset xtics
unset ytics
unset grid
plot $d1 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 3.84723 notitle, \
     $d2 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 1.51655 notitle, \
     $d3 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 1.96629 notitle, \
     $d4 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 1.56561 notitle, \
     $d5 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 2.0039 notitle, \
     $d6 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 1.53685 notitle, \
     $d7 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 3.68481 notitle, \
     $d8 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 2.18582 notitle, \
     $d9 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 1.63972 notitle, \
     $d10 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 1.57447 notitle, \
     $d11 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 1.79069 notitle, \
     $d12 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 2.35018 notitle, \
     $d13 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 1.74649 notitle, \
     $d14 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 1.6098 notitle, \
     $d15 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 2.50115 notitle, \
     $d16 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 2.08043 notitle, \
     $d17 u 1:2:3 w circles fc rgb "#b8d4ea" fs transparent solid 0.85 noborder notitle

eval fresh_panel
$d1 << END
0.1735833 0.91640669 0.43466488 -0.20932358
END
$d2 << END
0.029792526 0.86947042 0.37429869 -1.6399097
END
$d3 << END
0.81474755 0.47927509 0.12726429 -0.5575813
END
$d4 << END
0.64472242 0.6234898 -1.2894448 -1.110223e-16
END
$d5 << END
0.88253833 -0.33837381 -0.356265 -0.44674219
END
$d6 << END
0.88934697 -0.11520582 -0.80376602 1.0078907
END
$d7 << END
0.24497748 -0.90096887 -0.48995496 0
END
$d8 << END
0.46423581 -0.76798775 0.2872436 1.2584964
END
$d9 << END
-0.51968487 -0.79337765 -0.36944191 0.4632655
END
$d10 << END
-0.30998331 -0.84130157 1.1610108 0.55911333
END
$d11 << END
-0.94412962 -0.087584814 0.13149985 0.5761385
END
$d12 << END
-0.81704262 -0.29855448 1.0930411 -0.52638084
END
$d13 << END
-0.6539429 0.6850777 0.52605431 0.25333441
END
$d14 << END
-0.75210943 0.49326897 0.28850364 -1.264017
END
$d15 << END
0.6232327 0.54711265 -1.4395618 -0.69325644
END
$d16 << END
-0.39397627 -0.72612284 0.35406881 1.5512768
END
$d17 << END
6.123233996e-17 1 0.11
0.7818314825 0.6234898019 0.11
0.9749279122 -0.222520934 0.11
0.4338837391 -0.9009688679 0.11
-0.4338837391 -0.9009688679 0.11
-0.9749279122 -0.222520934 0.11
-0.7818314825 0.6234898019 0.11
END
set title "η = 5: 76\045 on the best cycle" noenhanced
set xlabel "" noenhanced
set xrange [-1.2:1.2]
set xtics 0.5
set ylabel "" noenhanced
set yrange [-1.2:1.2]
set ytics 0.5
unit = unit_length(2.4, 2.4, 40)
set label "0" at 6.123233996e-17,1 center front noenhanced font ",11" offset 0,0
set label "1" at 0.7818314825,0.6234898019 center front noenhanced font ",11" offset 0,0
set label "2" at 0.9749279122,-0.222520934 center front noenhanced font ",11" offset 0,0
set label "3" at 0.4338837391,-0.9009688679 center front noenhanced font ",11" offset 0,0
set label "4" at -0.4338837391,-0.9009688679 center front noenhanced font ",11" offset 0,0
set label "5" at -0.9749279122,-0.222520934 center front noenhanced font ",11" offset 0,0
set label "6" at -0.7818314825,0.6234898019 center front noenhanced font ",11" offset 0,0
unset key
set size ratio -1
unset border
unset xtics
unset ytics
unset grid
plot $d1 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 6.17659 notitle, \
     $d2 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 0.192069 notitle, \
     $d3 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 1.6213 notitle, \
     $d4 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 0.520196 notitle, \
     $d5 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 1.64756 notitle, \
     $d6 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 0.535684 notitle, \
     $d7 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 5.79409 notitle, \
     $d8 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 0.448099 notitle, \
     $d9 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 0.571641 notitle, \
     $d10 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 0.561945 notitle, \
     $d11 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 0.652273 notitle, \
     $d12 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 4.40256 notitle, \
     $d13 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 1.01264 notitle, \
     $d14 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 0.159824 notitle, \
     $d15 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 4.48319 notitle, \
     $d16 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 4.82033 notitle, \
     $d17 u 1:2:3 w circles fc rgb "#b8d4ea" fs transparent solid 0.85 noborder notitle

eval fresh_panel
$d1 << END
0.17841213 0.91408124 0.42500722 -0.20467269
END
$d2 << END
0.81189877 0.4917564 0.13296185 -0.58254393
END
$d3 << END
0.890681 -0.32816322 -0.37255036 -0.46716337
END
$d4 << END
0.23615163 -0.90096887 -0.47230326 0
END
$d5 << END
-0.79957497 -0.30696646 1.0581058 -0.50955688
END
$d6 << END
0.60635755 0.53898601 -1.4058115 -0.67700315
END
$d7 << END
-0.38992341 -0.70836607 0.34596307 1.5157633
END
$d8 << END
6.123233996e-17 1 0.11
0.7818314825 0.6234898019 0.11
0.9749279122 -0.222520934 0.11
0.4338837391 -0.9009688679 0.11
-0.4338837391 -0.9009688679 0.11
-0.9749279122 -0.222520934 0.11
-0.7818314825 0.6234898019 0.11
END
set title "η = 15: 98\045 on the best cycle" noenhanced
set xlabel "" noenhanced
set xrange [-1.2:1.2]
set xtics 0.5
set ylabel "" noenhanced
set yrange [-1.2:1.2]
set ytics 0.5
unit = unit_length(2.4, 2.4, 40)
set label "0" at 6.123233996e-17,1 center front noenhanced font ",11" offset 0,0
set label "1" at 0.7818314825,0.6234898019 center front noenhanced font ",11" offset 0,0
set label "2" at 0.9749279122,-0.222520934 center front noenhanced font ",11" offset 0,0
set label "3" at 0.4338837391,-0.9009688679 center front noenhanced font ",11" offset 0,0
set label "4" at -0.4338837391,-0.9009688679 center front noenhanced font ",11" offset 0,0
set label "5" at -0.9749279122,-0.222520934 center front noenhanced font ",11" offset 0,0
set label "6" at -0.7818314825,0.6234898019 center front noenhanced font ",11" offset 0,0
unset key
set size ratio -1
unset border
unset xtics
unset ytics
unset grid
plot $d1 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 6.72229 notitle, \
     $d2 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 0.317792 notitle, \
     $d3 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00707070" dt solid lw 0.317831 notitle, \
     $d4 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 6.69272 notitle, \
     $d5 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 6.37658 notitle, \
     $d6 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 6.39025 notitle, \
     $d7 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 6.67479 notitle, \
     $d8 u 1:2:3 w circles fc rgb "#b8d4ea" fs transparent solid 0.85 noborder notitle

eval fresh_panel
$d1 << END
0.17839184 0.91409102 0.42504781 -0.20469224
END
$d2 << END
0.23588374 -0.90096887 -0.47176748 0
END
$d3 << END
-0.79653644 -0.30842974 1.0520287 -0.50663033
END
$d4 << END
0.60344001 0.537581 -1.3999765 -0.67419313
END
$d5 << END
-0.38982459 -0.70793314 0.34576545 1.5148974
END
$d6 << END
6.123233996e-17 1 0.11
0.7818314825 0.6234898019 0.11
0.9749279122 -0.222520934 0.11
0.4338837391 -0.9009688679 0.11
-0.4338837391 -0.9009688679 0.11
-0.9749279122 -0.222520934 0.11
-0.7818314825 0.6234898019 0.11
END
set title "η = 60: 100\045 on the best cycle" noenhanced
set xlabel "" noenhanced
set xrange [-1.2:1.2]
set xtics 0.5
set ylabel "" noenhanced
set yrange [-1.2:1.2]
set ytics 0.5
unit = unit_length(2.4, 2.4, 40)
set label "0" at 6.123233996e-17,1 center front noenhanced font ",11" offset 0,0
set label "1" at 0.7818314825,0.6234898019 center front noenhanced font ",11" offset 0,0
set label "2" at 0.9749279122,-0.222520934 center front noenhanced font ",11" offset 0,0
set label "3" at 0.4338837391,-0.9009688679 center front noenhanced font ",11" offset 0,0
set label "4" at -0.4338837391,-0.9009688679 center front noenhanced font ",11" offset 0,0
set label "5" at -0.9749279122,-0.222520934 center front noenhanced font ",11" offset 0,0
set label "6" at -0.7818314825,0.6234898019 center front noenhanced font ",11" offset 0,0
unset key
set size ratio -1
unset border
unset xtics
unset ytics
unset grid
plot $d1 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 6.72 notitle, \
     $d2 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 6.72 notitle, \
     $d3 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 6.71996 notitle, \
     $d4 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 6.71996 notitle, \
     $d5 u 1:2:3:4 w vectors head filled size char 1.1,18 fixed lc rgb "#00d55e00" dt solid lw 6.72 notitle, \
     $d6 u 1:2:3 w circles fc rgb "#b8d4ea" fs transparent solid 0.85 noborder notitle
unset multiplot
unset output
