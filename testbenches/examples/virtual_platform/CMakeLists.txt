cmake_minimum_required(VERSION 3.21)
project(virtual_platform CXX)

find_package(vsensor REQUIRED)

add_executable(virtual_platform main.cpp driver.cpp)
target_compile_definitions(virtual_platform PRIVATE SC_INCLUDE_DYNAMIC_PROCESSES)
target_link_libraries(virtual_platform PRIVATE vsensor::vsensor)

enable_testing()
add_test(NAME virtual_platform COMMAND virtual_platform)
