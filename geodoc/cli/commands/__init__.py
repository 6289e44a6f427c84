"""One module for each command. It is named after the command and defines `command`.

Every module is imported at start-up, so each imports its stage inside the function.
"""
