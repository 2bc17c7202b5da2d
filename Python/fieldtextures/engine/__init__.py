"""The filters of Core, with their properties as keywords."""
