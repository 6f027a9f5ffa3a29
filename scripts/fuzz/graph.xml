<?xml version="1.0" encoding="UTF-8"?>
<graph>
  <style><color>red</color><label>A graph</label></style>
  <node id="a"><graph><node id="b"><graph><node id="c"/></graph></node></graph></node>
  <edge to="c"><point>1</point><point>2</point></edge>
</graph>
