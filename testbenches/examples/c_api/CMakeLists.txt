cmake_minimum_required(VERSION 3.21)
project(c_api C)

find_package(vsensor REQUIRED)
add_executable(auto_exposure main.c)
set_target_properties(auto_exposure PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_link_libraries(auto_exposure PRIVATE vsensor::c)

enable_testing()
add_test(NAME auto_exposure COMMAND auto_exposure)
