vsensor_library(vsensor_base GLOB *.cpp LINK fmt::fmt Threads::Threads ${CMAKE_DL_LIBS})
vsensor_library(vsensor_yaml GLOB yaml/*.cpp LINK vsensor_base yaml-cpp)

if(VSENSOR_BUILD_TESTS)
  vsensor_library(vsensor_test_support GLOB tests/support/*.cpp
                  LINK vsensor_base GTest::gtest GTest::gmock rapidcheck SystemC::systemc)
  target_compile_definitions(vsensor_test_support PRIVATE
                             VSENSOR_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                             VSENSOR_BINARY_DIR="${PROJECT_BINARY_DIR}")
  # Apart, so that the benchmarks can link the rest with a main() of their own.
  set_source_files_properties(tests/support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()
vsensor_tests(LINK vsensor_yaml)
