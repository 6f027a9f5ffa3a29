<!-- Keep the title short. -->
<article revision='3'>
    <title>Tides &amp; Moons</title>

    <para>The table is at <link>http://example.com/tides</link>, and is <em>not</em> a forecast.</para>
</article>
