file(GLOB files CONFIGURE_DEPENDS *.v *.yaml)
vsensor_data(hispi ${files})
