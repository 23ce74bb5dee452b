# Finds SystemC as the target SystemC::systemc. The installed package uses this file too.
# In order: a target that exists already, SYSTEMC_HOME (a CMake or an environment variable), a
# SystemCLanguage package, pkg-config.

function(vsensor_find_systemc)
  if(TARGET SystemC::systemc)
    return()
  endif()
  if(NOT SYSTEMC_HOME)
    set(SYSTEMC_HOME "$ENV{SYSTEMC_HOME}")
  endif()

  if(SYSTEMC_HOME)
    file(GLOB folders ${SYSTEMC_HOME}/lib* ${SYSTEMC_HOME}/lib/${CMAKE_LIBRARY_ARCHITECTURE})
    find_library(vsensor_systemc_library systemc PATHS ${folders} NO_DEFAULT_PATH NO_CACHE)
    set(includes ${SYSTEMC_HOME}/include)
    if(NOT vsensor_systemc_library OR NOT EXISTS ${includes}/systemc)
      message(FATAL_ERROR "SYSTEMC_HOME is ${SYSTEMC_HOME}, which has no include/systemc or no "
                          "lib*/libsystemc. Point it at an installed SystemC, or unset it.")
    endif()
    find_package(Threads REQUIRED)
    set(libraries ${vsensor_systemc_library} ${CMAKE_THREAD_LIBS_INIT})
  else()
    find_package(SystemCLanguage CONFIG QUIET)
    if(TARGET SystemC::systemc)
      return()
    endif()
    find_package(PkgConfig QUIET)
    if(PKG_CONFIG_FOUND)
      pkg_check_modules(VSENSOR_SYSTEMC QUIET systemc)
    endif()
    if(NOT VSENSOR_SYSTEMC_FOUND)
      message(FATAL_ERROR "SystemC was not found. Install it (on Debian: libsystemc-dev and "
                          "pkg-config), or set SYSTEMC_HOME, or add it to CMAKE_PREFIX_PATH.")
    endif()
    set(includes ${VSENSOR_SYSTEMC_INCLUDE_DIRS})
    set(libraries ${VSENSOR_SYSTEMC_LINK_LIBRARIES})
  endif()

  add_library(SystemC::systemc INTERFACE IMPORTED)
  set_target_properties(SystemC::systemc PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${includes}"
                        INTERFACE_LINK_LIBRARIES "${libraries}")
endfunction()

# Sets `works` and `log`. The header refers to a symbol whose name holds SystemC's version and C++
# standard; `library`, if any, is made to stay on the link line.
function(vsensor_try_systemc library definition)
  set(folder ${CMAKE_BINARY_DIR}/CMakeFiles/vsensor_systemc_check)
  set(code "#include <sysc/kernel/sc_ver.h>\nextern \"C\" int sc_main(int, char**) { return 0; }\n")
  if(library)
    string(APPEND code "#include <vsensor/scene.h>\nint main() { vsensor::Scene::flat(0); }\n")
  else()
    string(APPEND code "int main() {}\n")
  endif()
  file(WRITE ${folder}/check.cpp "${code}")
  set(standard 17)
  if(CMAKE_CXX_STANDARD GREATER 17 AND NOT CMAKE_CXX_STANDARD EQUAL 98)
    set(standard ${CMAKE_CXX_STANDARD})
  endif()
  try_compile(vsensor_systemc_works ${folder} ${folder}/check.cpp CXX_STANDARD ${standard}
              COMPILE_DEFINITIONS ${definition} LINK_LIBRARIES ${library} SystemC::systemc
              OUTPUT_VARIABLE output)
  set(works ${vsensor_systemc_works} PARENT_SCOPE)
  set(log "${output}" PARENT_SCOPE)
  unset(vsensor_systemc_works CACHE)
endfunction()

# Explains now what would otherwise be an undefined sc_api_version symbol at the first link.
function(vsensor_check_systemc library)
  get_target_property(imported SystemC::systemc IMPORTED)
  get_target_property(libraries SystemC::systemc INTERFACE_LINK_LIBRARIES)
  set(checked "${library} ${libraries} ${CMAKE_CXX_STANDARD} ${CMAKE_CXX_FLAGS}")
  # One that this very build compiles cannot be linked yet.
  if(NOT imported OR VSENSOR_SYSTEMC_CHECKED STREQUAL checked)
    return()
  endif()

  vsensor_try_systemc("${library}" "")
  if(works)
    set(VSENSOR_SYSTEMC_CHECKED "${checked}" CACHE INTERNAL "")
    return()
  endif()
  if(NOT log MATCHES "sc_api_version_[0-9a-zA-Z_]+")
    message(FATAL_ERROR "A program that uses SystemC does not build:\n${log}")
  endif()
  set(wanted ${CMAKE_MATCH_0})

  vsensor_try_systemc("" "")
  if(works)
    message(FATAL_ERROR "vsensor was built with another SystemC than this project's: it needs "
                        "${wanted}. Build vsensor with this one, for example by FetchContent.")
  endif()
  set(built_for "another C++ standard or version than its headers give")
  set(values 199711L 201103L 201402L 201703L)
  set(names C++98 C++11 C++14 C++17)
  foreach(value name IN ZIP_LISTS values names)
    vsensor_try_systemc("" -DSC_CPLUSPLUS=${value})
    if(works)
      set(built_for ${name})
    endif()
  endforeach()
  message(FATAL_ERROR "This SystemC was built for ${built_for}, so it lacks ${wanted}. SystemC "
                      "and everything that uses it must share one C++ standard, and vsensor needs "
                      "C++17. Rebuild SystemC with -DCMAKE_CXX_STANDARD=17.")
endfunction()

vsensor_find_systemc()
if(TARGET vsensor::vsensor)
  vsensor_check_systemc(vsensor::vsensor)
else()
  vsensor_check_systemc("")
endif()
