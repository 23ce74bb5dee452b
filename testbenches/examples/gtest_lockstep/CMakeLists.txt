cmake_minimum_required(VERSION 3.21)
project(gtest_lockstep CXX)

find_package(vsensor REQUIRED)
find_package(verilator REQUIRED)
find_package(GTest REQUIRED)

add_executable(spot_finder_test spot_finder_test.cpp)
target_link_libraries(spot_finder_test PRIVATE vsensor::vsensor GTest::gtest)
verilate(spot_finder_test SOURCES spot_finder.v VERILATOR_ARGS -Wall)

# SystemC elaborates once a process, and this gives each test a process of its own.
enable_testing()
include(GoogleTest)
gtest_discover_tests(spot_finder_test DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
