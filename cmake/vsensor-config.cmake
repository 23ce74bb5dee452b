# find_package(vsensor) gives vsensor::vsensor, the SystemC library, vsensor::c, the C API, and
# vsensor::tool, the command.
include(${CMAKE_CURRENT_LIST_DIR}/vsensor-targets.cmake)
# A project that has no C++ needs no SystemC.
if(CMAKE_CXX_COMPILER_LOADED)
  include(${CMAKE_CURRENT_LIST_DIR}/SystemC.cmake)
endif()
