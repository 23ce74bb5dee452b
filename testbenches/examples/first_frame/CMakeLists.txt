cmake_minimum_required(VERSION 3.21)
project(first_frame CXX)

find_package(vsensor REQUIRED)

add_executable(first_frame main.cpp)
target_link_libraries(first_frame PRIVATE vsensor::vsensor)

enable_testing()
add_test(NAME first_frame COMMAND first_frame)
set_tests_properties(first_frame PROPERTIES PASS_REGULAR_EXPRESSION "1024 x 768 GRBG")
