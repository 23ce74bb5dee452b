# What the generated Verilog modules share: the core module, the library behind it, and its VPI face
# for Icarus.
file(GLOB hdl CONFIGURE_DEPENDS hdl/*)
vsensor_data(verilog ${hdl})

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(vsensor_dpi SHARED ${sources} $<TARGET_OBJECTS:vsensor_c_api>)
target_link_libraries(vsensor_dpi PRIVATE vsensor_c_api)
vsensor_exports(vsensor_dpi ${PROJECT_SOURCE_DIR}/bindings/c/exports.map)
set(libraries vsensor_dpi)

find_path(VSENSOR_VPI_INCLUDE_DIR vpi_user.h PATH_SUFFIXES iverilog share/verilator/include/vltstd
          PATHS ${CMAKE_SYSTEM_PREFIX_PATH})
if(VSENSOR_VPI_INCLUDE_DIR)
  add_library(vsensor_vpi MODULE vpi/vpi.cpp)
  target_include_directories(vsensor_vpi SYSTEM PRIVATE ${VSENSOR_VPI_INCLUDE_DIR})
  target_link_libraries(vsensor_vpi PRIVATE vsensor_dpi)
  set_target_properties(vsensor_vpi PROPERTIES PREFIX "" OUTPUT_NAME vsensor SUFFIX .vpi
                        INSTALL_RPATH $ORIGIN BUILD_WITH_INSTALL_RPATH ON)
  list(APPEND libraries vsensor_vpi)
else()
  message(STATUS "No vpi_user.h (package iverilog): the Verilog modules will not run in Icarus")
endif()

# `vsensor flags` finds them in lib/vsensor beside its own folder, built or installed.
foreach(library IN LISTS libraries)
  vsensor_configure_target(${library})
  set_target_properties(${library} PROPERTIES
                        LIBRARY_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/lib/vsensor>)
endforeach()
add_custom_target(vsensor_verilog DEPENDS ${libraries})
add_dependencies(vsensor_verilog vsensor_part_files)
if(PROJECT_IS_TOP_LEVEL)
  install(TARGETS ${libraries} LIBRARY DESTINATION lib/vsensor)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/share/vsensor/verilog DESTINATION share/vsensor)
else()
  set_target_properties(${libraries} PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
