vsensor_library(vsensor_pixelpipe GLOB *.cpp */*.cpp LINK vsensor_base)
vsensor_tests(LINK vsensor_pixelpipe)
