# find_package(vsensor) gives vsensor::vsensor, the SystemC library, and vsensor::tool, the command.
include(${CMAKE_CURRENT_LIST_DIR}/vsensor-targets.cmake)
# A project that only runs the command needs neither a compiler nor SystemC.
if(CMAKE_CXX_COMPILER_LOADED)
  include(${CMAKE_CURRENT_LIST_DIR}/SystemC.cmake)
endif()
