# A folder with a part.cpp is a part.
file(GLOB parts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */part.cpp)
list(TRANSFORM parts REPLACE "/part.cpp" "")
vsensor_generate_list(parts.inc VSENSOR_PART ${parts})

vsensor_library(vsensor_models GLOB */*.cpp EXCLUDE "^systemc/|/module\\.cpp$"
                LINK vsensor_pixelpipe vsensor_bus)
set(tested vsensor_models)
if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/systemc)
  vsensor_library(vsensor_models_systemc GLOB systemc/*.cpp */module.cpp
                  LINK vsensor_models vsensor_bus_systemc)
  set(tested vsensor_models_systemc)
endif()
if(VSENSOR_BUILD_TESTS AND EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/tests/support/core_bench.cpp)
  vsensor_library(vsensor_models_test_support GLOB tests/support/*.cpp
                  LINK vsensor_models GTest::gtest)
  list(APPEND tested vsensor_models_test_support)
endif()
vsensor_tests(LINK ${tested})
