file(GLOB cases CONFIGURE_DEPENDS *.cpp)
add_executable(vsensor_benchmark ${cases})
target_link_libraries(vsensor_benchmark PRIVATE vsensor_testbench vsensor_test_support
                      benchmark::benchmark)
vsensor_configure_target(vsensor_benchmark)
add_dependencies(vsensor_benchmark vsensor_tool)
set_target_properties(vsensor_benchmark PROPERTIES OUTPUT_NAME vsensor-benchmark
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
