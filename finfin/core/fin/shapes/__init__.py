"""The kinds of geometry. Each gives A(s) and P(s), and a closed form where one exists."""
