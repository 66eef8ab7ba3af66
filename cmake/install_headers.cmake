# Run at install time. Copies the headers below `root` that the files `unread` include, directly or
# not, to `destination` in the prefix.
cmake_policy(VERSION 3.25)

set(seen "")
while(unread)
  list(POP_BACK unread file)
  file(STRINGS ${file} headers REGEX "^#include \"(framework|modules|app)/")
  list(TRANSFORM headers REPLACE "^#include \"([^\"]+)\".*" "\\1")
  foreach(header ${headers})
    if(NOT header IN_LIST seen)
      list(APPEND seen ${header})
      list(APPEND unread ${root}/${header})
      cmake_path(GET header PARENT_PATH folder)
      file(INSTALL ${root}/${header} DESTINATION ${CMAKE_INSTALL_PREFIX}/${destination}/${folder})
    endif()
  endforeach()
endwhile()
