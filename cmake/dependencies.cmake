# Finds the outside libraries and lists them in OTBENCH_DEPENDENCIES.
find_package(PkgConfig REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS C)
# OpenBLAS stands before GSL, so that its CBLAS is the one that is linked, not GSL's reference one.
pkg_check_modules(OTBENCH_PACKAGES REQUIRED IMPORTED_TARGET
                  openblas lapacke gsl jansson libpng libtiff-4>=4.5 libjpeg libzip zlib mpfr qhull_r)
find_library(OTBENCH_GLPK glpk REQUIRED)
find_library(OTBENCH_LEMON lemon REQUIRED)
set(OTBENCH_DEPENDENCIES PkgConfig::OTBENCH_PACKAGES ${OTBENCH_GLPK} ${OTBENCH_LEMON}
                         OpenMP::OpenMP_C m ${CMAKE_DL_LIBS})
