cmake_minimum_required(VERSION 3.20)
project(kiefer_weiss LANGUAGES CXX)

option(KW_SIMD "Use WebAssembly SIMD" ON)
option(KW_SANITIZE "Build natively with AddressSanitizer and UBSan" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Emscripten must not see the system's whole include folder, so each library gets a link of its own.
function(link_headers folder header package)
  find_path(KW_${folder}_PARENT ${folder}/${header}
            PATHS /usr/include /usr/local/include /opt/homebrew/include NO_CMAKE_FIND_ROOT_PATH)
  if(NOT KW_${folder}_PARENT)
    message(FATAL_ERROR "${folder}/${header} was not found. Install ${package}.")
  endif()
  file(MAKE_DIRECTORY ${CMAKE_BINARY_DIR}/include)
  file(CREATE_LINK ${KW_${folder}_PARENT}/${folder} ${CMAKE_BINARY_DIR}/include/${folder} SYMBOLIC)
endfunction()
link_headers(boost math/special_functions/beta.hpp "Boost's headers (libboost-dev)")

# No fused multiply-adds: every build then rounds alike.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict> -ffp-contract=off)
if(EMSCRIPTEN)
  set(flags -O3 -flto -fwasm-exceptions $<$<BOOL:${KW_SIMD}>:-msimd128>)
elseif(KW_SANITIZE)
  set(flags -O1 -g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
else()
  set(flags -O3)
endif()
add_compile_options(${flags})
add_link_options(${flags})

file(GLOB solver_sources CONFIGURE_DEPENDS wasm/error.cpp wasm/*/*.cpp wasm/*/*/*.cpp)
add_library(solver OBJECT ${solver_sources})
target_include_directories(solver PUBLIC wasm)
target_include_directories(solver SYSTEM PUBLIC ${CMAKE_BINARY_DIR}/include)
# Arguments are checked before they reach Boost, whose own messages would add 130 kB.
target_compile_definitions(solver PUBLIC
  BOOST_MATH_PROMOTE_DOUBLE_POLICY=false
  BOOST_MATH_DOMAIN_ERROR_POLICY=errno_on_error
  BOOST_MATH_POLE_ERROR_POLICY=errno_on_error
  BOOST_MATH_OVERFLOW_ERROR_POLICY=errno_on_error
  BOOST_MATH_EVALUATION_ERROR_POLICY=errno_on_error
  BOOST_MATH_ROUNDING_ERROR_POLICY=errno_on_error
  BOOST_MATH_MAX_SERIES_ITERATION_POLICY=100000000
  BOOST_DISABLE_ASSERTS)

if(EMSCRIPTEN)
  add_link_options(-sMODULARIZE -sEXPORT_ES6 -sSINGLE_FILE -sENVIRONMENT=web,worker
                   -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sFILESYSTEM=0)
  # Older glue would look for its own address, which an inlined worker does not have.
  if(EMSCRIPTEN_VERSION VERSION_LESS 4.0.0)
    add_link_options(-sUSE_ES6_IMPORT_META=0)
  endif()
  # These files translate, and compute little, so they are made small rather than fast.
  file(GLOB translating_sources wasm/*.cpp wasm/api/*.cpp wasm/model/list.cpp wasm/model/*/model.cpp)
  set_source_files_properties(${translating_sources} PROPERTIES COMPILE_OPTIONS -Oz)
  # These steer the searches, whose time goes to the inductions and the forward passes.
  file(GLOB steering_sources wasm/design/*.cpp wasm/design/continuous/*.cpp
       wasm/design/fit/*.cpp wasm/design/normal/*.cpp wasm/numeric/sqp.cpp)
  list(FILTER steering_sources EXCLUDE REGEX "recursion.cpp$")
  set_source_files_properties(${steering_sources} PROPERTIES COMPILE_OPTIONS -Os)
  add_executable(engine wasm/bindings.cpp)
  target_link_libraries(engine PRIVATE solver)
  target_link_options(engine PRIVATE --bind --no-entry)
else()
  link_headers(doctest doctest.h "doctest (doctest-dev)")
  file(GLOB test_sources CONFIGURE_DEPENDS tests/wasm/*.cpp)
  add_executable(solver_tests ${test_sources})
  target_link_libraries(solver_tests PRIVATE solver)
  if(KW_SANITIZE)
    # Parsing these takes a fifth of the time that the tests need to compile.
    target_precompile_headers(solver PUBLIC
      <algorithm> <array> <cmath> <functional> <map> <memory> <numeric> <optional> <span> <string> <vector>)
  endif()
  enable_testing()
  add_test(NAME solver_tests COMMAND solver_tests)
  set_tests_properties(solver_tests PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")

  add_executable(native_bench tests/bench/native.cpp)
  target_link_libraries(native_bench PRIVATE solver)
endif()

add_executable(induction_bench tests/bench/induction.cpp)
target_link_libraries(induction_bench PRIVATE solver)
