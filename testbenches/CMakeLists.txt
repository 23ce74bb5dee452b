vsensor_library(vsensor_testbench GLOB */*.cpp EXCLUDE "^(examples|tests)/"
                LINK vsensor_cosim vsensor_sequences vsensor_models_systemc
                     nlohmann_json::nlohmann_json)
vsensor_tests(TOOL LINK vsensor_testbench)
