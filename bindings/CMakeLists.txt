add_subdirectory(generator)
vsensor_library(vsensor_systemc GLOB systemc/*.cpp LINK vsensor_simulation vsensor_models_systemc)
add_subdirectory(verilog)

if(VSENSOR_BUILD_TOOL)
  vsensor_tests(TOOL LINK vsensor_systemc vsensor_part_headers vsensor_models_test_support)
endif()
