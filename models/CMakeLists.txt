# A folder with a part.cpp is a part.
file(GLOB parts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */part.cpp)
list(TRANSFORM parts REPLACE "/part.cpp" "")
vsensor_generate_list(parts.inc VSENSOR_PART ${parts})

vsensor_library(vsensor_models GLOB */*.cpp EXCLUDE "^systemc/" LINK vsensor_pixelpipe vsensor_bus)
set_target_properties(vsensor_models PROPERTIES PARTS "${parts}")
vsensor_library(vsensor_models_systemc GLOB systemc/*.cpp LINK vsensor_models vsensor_bus_systemc)

if(VSENSOR_BUILD_TESTS)
  vsensor_library(vsensor_models_test_support GLOB tests/support/*.cpp
                  LINK vsensor_models GTest::gtest)
endif()
vsensor_tests(LINK vsensor_models vsensor_models_test_support)
