# These need no SystemC, and the libraries for users are made of them too.
vsensor_library(vsensor_simulation GLOB simulation/*.cpp scenario/*.cpp scene/*.cpp
                LINK vsensor_cosim vsensor_sequences)

if(VSENSOR_BUILD_TOOL)
  vsensor_library(vsensor_testbench GLOB */*.cpp EXCLUDE "^(examples|tests|simulation|scenario|scene)/"
                  LINK vsensor_simulation vsensor_models_systemc nlohmann_json::nlohmann_json)
  vsensor_tests(TOOL LINK vsensor_testbench)
endif()
