"""The tables: inputs, results, units and materials."""
