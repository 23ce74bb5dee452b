vsensor_library(vsensor_bus GLOB */*.cpp EXCLUDE "^systemc/" LINK vsensor_base)
vsensor_library(vsensor_bus_systemc GLOB systemc/*.cpp LINK vsensor_bus SystemC::systemc)
vsensor_tests(LINK vsensor_bus_systemc)
