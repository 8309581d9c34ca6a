"""From finished results to what people read: the report, the notebooks, the manual's figures."""

from pathlib import Path

TEMPLATES = Path(__file__).with_name("templates")
