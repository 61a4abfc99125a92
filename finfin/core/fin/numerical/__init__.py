"""The general solver: any A(s) and P(s), linear or not, alone or in a tree."""
