"""Reads and validates the document on stdin with native libxml2, and prints the milliseconds of each round."""
import json
import sys
import time

from lxml import etree

job = json.loads(sys.argv[1])
now = time.process_time if job["isCpuTime"] else time.perf_counter


class Locations(etree.Resolver):
    def resolve(self, url, public_id, context):
        path = job["locations"].get(url)
        return path and self.resolve_filename(path, context)


parser = etree.XMLParser(no_network=True)
parser.resolvers.add(Locations())
schema = etree.XMLSchema(etree.parse(job["schema"], parser))
document = sys.stdin.buffer.read()


def milliseconds():
    start = now()
    schema.assertValid(etree.fromstring(document, parser))
    return (now() - start) * 1000


milliseconds()
print(json.dumps([milliseconds() for _ in range(job["rounds"])]))
