"""Gives the filters and the readers to ParaView."""
