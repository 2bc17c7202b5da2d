"""What needs VTK or ParaView."""
