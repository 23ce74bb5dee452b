cmake_minimum_required(VERSION 3.21)
project(vsensor VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Cycle-accurate SystemC/TLM-2.0 models of Aptina image sensors")

option(VSENSOR_BUILD_TOOL "Build the vsensor command" ${PROJECT_IS_TOP_LEVEL})
option(VSENSOR_BUILD_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(VSENSOR_WARNINGS_AS_ERRORS "Stop on a compiler warning" OFF)
option(VSENSOR_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(VSENSOR_UNITY "Compile each folder as one file: quicker from clean, slower after an edit" ON)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# The Verilog modules load the same libraries into a simulator.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

if(VSENSOR_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -O1 -g1)
  add_link_options(-fsanitize=address,undefined)
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/SystemC.cmake)
include(cmake/Targets.cmake)
include(cmake/Testing.cmake)

add_subdirectory(base)
add_subdirectory(pixelpipe)
add_subdirectory(bus)
add_subdirectory(models)
add_subdirectory(rtl_cosim)
if(VSENSOR_BUILD_TOOL)
  add_subdirectory(testbenches)
endif()

include(cmake/Package.cmake)
