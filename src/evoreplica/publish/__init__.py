"""From finished results to what people read: the report, the notebooks, the manual's figures."""
