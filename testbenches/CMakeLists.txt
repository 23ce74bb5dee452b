# The vsensor command.
