cmake_minimum_required(VERSION 3.21)
project(systemc_pins CXX)

find_package(vsensor REQUIRED)
find_package(verilator REQUIRED)

add_executable(systemc_pins main.cpp)
target_link_libraries(systemc_pins PRIVATE vsensor::vsensor)
verilate(systemc_pins SYSTEMC TRACE SOURCES frame_stats.v VERILATOR_ARGS -Wall)

enable_testing()
add_test(NAME systemc_pins COMMAND systemc_pins --trace)
