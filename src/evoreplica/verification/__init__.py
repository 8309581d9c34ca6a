"""`evoreplica verify`: are stored results what this code computes?"""
