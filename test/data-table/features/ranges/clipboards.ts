/** What Chromium received when three rows were copied in LibreOffice Calc 7.4, less the head of the HTML. */
export const LIBREOFFICE = {
  text: 'two lines\t"quoted"\t5" pipe\t$1,234.57\t3/4/2024\tTRUE\n"open\ta  b & <c>\t\t26%\t2024-03-04 14:30:00\t007\ntab here\tsay "x" now\tend"\t-1234567890123\t\t\n',
  html: `<table cellspacing="0" border="0">
\t<colgroup span="6" width="75"></colgroup>
\t<tr>
\t\t<td height="21" align="left" valign=bottom><font color="#000000">two<br>lines</font></td>
\t\t<td align="left" valign=bottom><font color="#000000">&quot;quoted&quot;</font></td>
\t\t<td align="left" valign=bottom><font color="#000000">5&quot; pipe</font></td>
\t\t<td align="right" valign=bottom sdval="1234.5678" sdnum="1033;0;&quot;$&quot;#,##0.00"><font color="#000000">$1,234.57</font></td>
\t\t<td align="right" valign=bottom sdval="45355" sdnum="1033;0;M/D/YYYY"><font color="#000000">3/4/2024</font></td>
\t\t<td align="right" valign=bottom sdval="1" sdnum="1033;0;BOOLEAN"><font color="#000000">TRUE</font></td>
\t</tr>
\t<tr>
\t\t<td height="21" align="left" valign=bottom><font color="#000000">&quot;open</font></td>
\t\t<td align="left" valign=bottom><font color="#000000">a  b &amp; &lt;c&gt;</font></td>
\t\t<td align="left" valign=bottom><font color="#000000"><br></font></td>
\t\t<td align="right" valign=bottom sdval="0.256" sdnum="1033;0;0%"><font color="#000000">26%</font></td>
\t\t<td align="right" valign=bottom sdval="45355.6041666667" sdnum="1033;0;YYYY-MM-DD H:MM:SS"><font color="#000000">2024-03-04 14:30:00</font></td>
\t\t<td align="left" valign=bottom><font color="#000000">007</font></td>
\t</tr>
\t<tr>
\t\t<td height="21" align="left" valign=bottom><font color="#000000">tab\there</font></td>
\t\t<td align="left" valign=bottom><font color="#000000">say &quot;x&quot;<br>now</font></td>
\t\t<td align="left" valign=bottom><font color="#000000">end&quot;</font></td>
\t\t<td align="right" valign=bottom sdval="-1234567890123" sdnum="1033;"><font color="#000000">-1234567890123</font></td>
\t\t<td align="left" valign=bottom><font color="#000000"><br></font></td>
\t\t<td align="left" valign=bottom><font color="#000000"><br></font></td>
\t</tr>
</table>
`,
};
