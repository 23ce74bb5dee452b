add_subdirectory(generator)
add_subdirectory(verilog)

if(VSENSOR_BUILD_TOOL)
  vsensor_tests(TOOL LINK vsensor_cosim)
endif()
