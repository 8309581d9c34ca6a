"""A made-up paper on hill climbing."""
