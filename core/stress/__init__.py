"""Stress tests of one decision: can its winner be overturned, and what would prevent that?"""
