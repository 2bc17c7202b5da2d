"""python3 -m fieldtextures"""

import sys

from .command_line import program

sys.exit(program())
