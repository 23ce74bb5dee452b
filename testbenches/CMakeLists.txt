file(GLOB commands CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/commands commands/*.cpp)
list(TRANSFORM commands REPLACE "\\.cpp$" "")
vsensor_generate_list(commands.inc VSENSOR_COMMAND ${commands})

vsensor_library(vsensor_testbench GLOB */*.cpp
                EXCLUDE "^(examples|tests|benchmarks|fuzz)/|^cli/(main|sanitizer_stacks)\\.cpp$"
                LINK vsensor_cosim vsensor_models_systemc nlohmann_json::nlohmann_json CLI11::CLI11)
set_source_files_properties(cli/parser.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_DEFINITIONS VSENSOR_VERSION="${PROJECT_VERSION}"
                            COMPILE_OPTIONS -O0)

add_executable(vsensor_tool cli/main.cpp cli/sanitizer_stacks.cpp)
target_link_libraries(vsensor_tool PRIVATE vsensor_testbench)
vsensor_configure_target(vsensor_tool)
set_target_properties(vsensor_tool PROPERTIES OUTPUT_NAME vsensor
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

vsensor_tests(TOOL LINK vsensor_testbench)

if(VSENSOR_BUILD_TESTS)
  file(GLOB cases CONFIGURE_DEPENDS benchmarks/*.cpp)
  add_executable(vsensor_benchmark ${cases})
  target_link_libraries(vsensor_benchmark PRIVATE vsensor_testbench vsensor_test_support
                        benchmark::benchmark)
  vsensor_configure_target(vsensor_benchmark)
  add_dependencies(vsensor_benchmark vsensor_tool)
  set_target_properties(vsensor_benchmark PROPERTIES OUTPUT_NAME vsensor-benchmark
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()

add_subdirectory(fuzz)
