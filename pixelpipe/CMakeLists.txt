find_package(PkgConfig REQUIRED)
pkg_check_modules(PIXELPIPE REQUIRED IMPORTED_TARGET GLOBAL
                  libhwy libpng libjpeg libtiff-4>=4.5 libexif libdeflate libxxhash)

vsensor_library(vsensor_pixelpipe GLOB *.cpp */*.cpp LINK vsensor_base PkgConfig::PIXELPIPE)
# Loading and developing pictures are plain loops, which -O2 alone leaves scalar.
target_compile_options(vsensor_pixelpipe PRIVATE -ftree-vectorize -fno-math-errno)

vsensor_tests(LINK vsensor_pixelpipe)
