# Debian's ParaView is built for this interpreter, which need not be the first one on PATH.
if(NOT DEFINED Python3_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python3_EXECUTABLE /usr/bin/python3 CACHE FILEPATH "The Python that VTK was built for")
endif()

find_package(ParaView REQUIRED COMPONENTS
  RemotingCore RemotingServerManager RemotingClientServerStream RemotingViews)
find_package(Eigen3 3.3 REQUIRED NO_MODULE)
find_package(hwy 1.0 REQUIRED)
find_package(Threads REQUIRED)
