"""What fins stand on and among: the wall, its heat sources, and the shade of their neighbours."""
